import assert from 'node:assert/strict';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { deflateSync, gzipSync, inflateSync } from 'node:zlib';
import { chromium } from 'playwright-core';
import { sqlLikeGrammar } from '../../bench/inputs/large-grammar';
import { CHROMIUM, OFFLINE } from '../support/chromium';
import { ROOT } from '../support/cli';
import { findProgram, needsPrograms } from '../support/tools';

const SITE = join(ROOT, 'dist/playground');
const BASE = '/some/path/';
const TYPES = { '.html': 'text/html', '.css': 'text/css', '.js': 'text/javascript', '.svg': 'image/svg+xml' };

describe('the playground', () => {
  needsPrograms(CHROMIUM);
  const server = createServer(({ url }, response) => {
    const path = join(SITE, url.slice(BASE.length).replace(/\?.*/, '') || 'index.html');
    if (!url.startsWith(BASE) || !existsSync(path)) return response.writeHead(404).end();
    response.writeHead(200, { 'Content-Type': TYPES[extname(path)] ?? 'font/ttf' }).end(readFileSync(path));
  });
  let browser, address, page, requests, faults;

  before(async () => {
    await once(server.listen(0, '127.0.0.1'), 'listening');
    address = `http://127.0.0.1:${server.address().port}${BASE}`;
    browser = await chromium.launch({ executablePath: findProgram(CHROMIUM), args: OFFLINE });
  });
  after(async () => {
    await browser?.close();
    server.close();
  });
  afterEach(async function () {
    if (this.currentTest.state === 'failed') await screenshot('failed');
  });

  /** As a new visitor. */
  async function visit(url = address, options = {}) {
    await page?.context().close();
    page = await browser.newPage({ viewport: { width: 1440, height: 900 }, ...options });
    page.setDefaultTimeout(60_000);
    [requests, faults] = [[], []];
    page.on('request', (request) => requests.push(request.url()));
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('response', (response) => response.ok() || faults.push(response.url()));
    await page.addInitScript(() => {
      new MutationObserver(() => {
        if (document.querySelector('.problem'))
          self.loadedBeforeFirstProblem ??= performance.getEntriesByType('resource').map(({ name }) => name);
      }).observe(document, { childList: true, subtree: true });
    });
    await page.goto(url);
  }

  const screenshot = (name, options = {}) =>
    page.screenshot({ path: join(ROOT, 'test-results', `playground-${name}.png`), ...options });
  const find = (selector, hasText) => page.locator(selector, { hasText }).first();
  const inPanel = (title, selector, hasText) =>
    page.frameLocator(`iframe[title=${title}]`).locator(selector, { hasText }).first();
  const inPreview = (selector, hasText) => inPanel('Preview', selector, hasText);
  const linkTo = (bytes) => `${address}#work=${deflateSync(bytes).toString('base64url')}`;

  async function typeAtEnd(content, text) {
    await content.click();
    await page.keyboard.press('Control+End');
    await page.keyboard.insertText(text);
  }

  async function drop(files) {
    const dataTransfer = await page.evaluateHandle((entries) => {
      const transfer = new DataTransfer();
      for (const [name, text] of entries) transfer.items.add(new File([text], name));
      return transfer;
    }, Object.entries(files));
    await page.dispatchEvent('.grammar .cm-content', 'drop', { dataTransfer });
  }

  it('opens on the dangling else, explained, with under 1 MB loaded', async () => {
    await visit();
    await find('.explanation', 'has two trees').waitFor();
    await inPreview('.verdict', 'Accepted').waitFor();
    await find('.grammar .colour-comment').waitFor();
    await find('.fixes button').waitFor();
    await screenshot('light');
    const loaded = await page.evaluate(() => self.loadedBeforeFirstProblem);
    const files = [
      'index.html',
      ...loaded.filter((url) => url.startsWith(address)).map((url) => url.slice(address.length)),
    ];
    assert.ok(files.includes('files/web/server.js.js'), files.join());
    const bytes = files.reduce((sum, file) => sum + gzipSync(readFileSync(join(SITE, file))).length, 0);
    assert.ok(bytes < 1_000_000, `${bytes} bytes`);
    assert.ok(!requests.some((url) => url.includes('graphviz')));
  });

  it('has hovers, whose example opens in the preview, and pictures', async () => {
    await find('.grammar .cm-lintRange').hover();
    await page.locator('.cm-tooltip').getByText('Try the example').click();
    await inPreview('[role=tab][aria-selected=true]', 'All Parses').waitFor();
    await page.getByRole('button', { name: 'Share' }).click();
    await find('.notice', 'address bar').waitFor();
    const shared = JSON.parse(inflateSync(Buffer.from(page.url().split('#work=')[1], 'base64url')));
    assert.equal(shared.example.text, await inPreview('.cm-line').textContent());
    await inPreview('.chooser').click();
    await page.getByRole('button', { name: 'The typed sample' }).click();
    await page.getByRole('tab', { name: 'Pictures' }).click();
    await inPanel('Pictures', '[role=tab]', 'Automaton').click();
    await inPanel('Pictures', 'svg text', 'State 0').waitFor();
    await page.getByRole('button', { name: 'Dark' }).click();
    await screenshot('dark');
    await page.getByRole('tab', { name: 'Sample' }).click();
  });

  it('applies a fix from the keyboard, and follows typing in all three files', async () => {
    await find('.grammar .cm-content').click();
    await find('.fixes button').waitFor();
    await page.keyboard.press('Control+.');
    await page.keyboard.press('Enter');
    await find('.problems h2', 'No problems').waitFor();
    await find('.grammar .cm-line', '%nonassoc ELSE').waitFor();

    await typeAtEnd(inPreview('.cm-content'), '!');
    await inPreview('.verdict', 'Rejected').waitFor();
    await typeAtEnd(find('.grammar .cm-content'), "statement: NAME '!';\n");
    await find('.problem', 'never produces').waitFor();
    await typeAtEnd(find('.lexer .cm-content'), 'bang: !\n');
    await find('.problems h2', 'No problems').waitFor();
    await inPreview('.verdict', 'Accepted').waitFor();
  });

  async function hasTheEdits() {
    await find('.grammar .cm-line', "NAME '!'").waitFor();
    await find('.lexer .cm-line', 'bang').waitFor();
    await inPreview('.cm-line', '!').waitFor();
    await inPreview('.verdict', 'Accepted').waitFor();
  }

  it('keeps the work over a reload, and beside an example', async () => {
    await page.reload();
    // As another tab would.
    await page.evaluate(() => localStorage.setItem('legwork.work', '{}'));
    await page.reload();
    await hasTheEdits();
    await page.getByLabel('Examples').selectOption('JSON');
    await find('.lexer h2', 'json.l').waitFor();
    await inPreview('.cm-line', 'true').waitFor();
    await inPreview('.verdict', 'Accepted').waitFor();
    await find('.lexer .colour-hue-1', 'return').waitFor();
    await drop({ 'Calc.ly': '> %token\n' });
    await find('.grammar h2', 'Calc.ly').waitFor();
    await page.getByLabel('Examples').focus();
    await page.keyboard.press('ArrowDown');
    await page.keyboard.press('Escape');
    assert.equal(await find('.grammar h2').textContent(), 'Calc.ly');
    await page.getByLabel('Examples').selectOption('JSON');
    await page.getByLabel('Examples').selectOption('Your earlier work 2: dangling-else.y');
    await hasTheEdits();
    assert.deepEqual(faults, []);
    assert.deepEqual(
      requests.filter((url) => !url.startsWith(address) && !url.startsWith('blob:')),
      [],
    );
  });

  it('shares it with a new visitor', async () => {
    await page.getByRole('button', { name: 'Share' }).click();
    await find('.notice', 'address bar').waitFor();
    await visit(page.url());
    await hasTheEdits();
  });

  it('shows the text of a link as text, and says why it refuses a link', async () => {
    const markup = '<img src=x onerror=alert(1)>';
    const grammar = { name: `${markup}.y`, text: `%token A "${markup}"\n%%\ne: e A e | 'n';\n` };
    const work = { version: 1, grammar, lexer: { name: 'a.l', text: '' }, sample: markup };
    await page.goto(linkTo(JSON.stringify(work)));
    await find('.explanation', markup).waitFor();
    await inPreview('.cm-line', markup).waitFor();
    for (const frame of page.frames()) assert.equal(await frame.locator('img[src=x]').count(), 0);

    for (const [link, cause] of [
      [linkTo(JSON.stringify(work)).slice(0, -20), 'cut short'],
      [linkTo(Buffer.alloc(50_000_000)), 'more than 8 MB'],
      [linkTo('{"version":1,"grammar":5}'), 'its grammar is missing'],
      [linkTo(JSON.stringify({ ...work, lexer: { name: '\ud800.l', text: '' } })), 'its lexer is missing'],
      [linkTo('{"version":2}'), 'a newer playground'],
    ]) {
      await page.goto(link);
      await find('.notice', cause).waitFor();
      await find('.grammar h2', markup).waitFor();
    }
  });

  it('takes a dropped grammar as large as PostgreSQL’s, and takes keys while it is checked', async () => {
    await drop({ 'large.y': sqlLikeGrammar(1) });
    await find('.grammar h2', 'large.y').waitFor();
    await typeAtEnd(find('.grammar .cm-content'), '\n');
    await page.keyboard.press('Control+Home');
    await page.keyboard.type('%token NEVER_USED\n');
    await find('.grammar .cm-line', 'NEVER_USED').waitFor();
    await find('.problem', 'NEVER_USED').waitFor();
    await screenshot('large');
    assert.deepEqual(faults, []);
  });

  it('fits a phone, and opens from the disk', async () => {
    const phone = { viewport: { width: 390, height: 800 }, colorScheme: 'dark', hasTouch: true };
    await visit(pathToFileURL(join(SITE, 'index.html')).href, phone);
    await find('.fixes button').waitFor();
    await inPreview('.verdict', 'Accepted').waitFor();
    await find('.grammar .colour-comment').waitFor();
    await screenshot('phone', { fullPage: true });
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 390);
    assert.deepEqual(faults, []);
  });
});
