import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { eventually } from '../support/eventually';
import { realVsCode } from '../support/vscode';

const GRAMMAR = `%token IF THEN ELSE NAME NUMBER
%token TAG "<script>&"
%left '+'
%%
block : %empty
      | block statement ';'
      ;
statement
      : IF value THEN statement
      | IF value THEN statement ELSE statement
      | NAME '(' values ')'
      | '{' block '}'
      ;
values: value
      | values ',' value
      ;
value : NUMBER | NAME | TAG
      | value '+' value
      ;
`;

const LEXER = String.raw`%option stack
%x STRING COMMENT
%%
[0-9]+("."[0-9]+)?(e[-+]?[0-9]+)?  return NUMBER;
"if"               return IF;
[a-z_]+            return NAME;
\"                 BEGIN(STRING);
"/*"               yy_push_state(COMMENT);
[ \n]              ;
<STRING>[^"\\]+    return TEXT;
<STRING>\\.        return ESCAPE;
<STRING>\"         BEGIN(INITIAL);
<COMMENT>"/*"      yy_push_state(COMMENT);
<COMMENT>"*/"      yy_pop_state();
<COMMENT>.|\n      ;
`;

describe('pictures in VS Code', () => {
  const vscode = realVsCode({
    files: { 'a (100%)/block.y': GRAMMAR, 'lexer/words.l': LEXER },
    settings: { 'editor.hover.above': false, 'breadcrumbs.enabled': false, 'editor.minimap.enabled': false },
    viewport: { width: 1280, height: 760 },
  });
  const page = () => vscode.webview();
  const titled = (text) => page().getByRole('heading', { name: text }).waitFor();
  const node = (text) => page().locator('.node', { hasText: text }).first();
  const press = (key) => vscode.page.keyboard.press(key);
  const cursorAt = (line) =>
    vscode.page.locator('#status\\.editor\\.selection', { hasText: `Ln ${line},` }).waitFor();
  const camera = async () =>
    (await page().locator('.scene').getAttribute('transform')).match(/-?[\d.]+/g).map(Number);

  async function moveCursor(file, line, column) {
    const { x, y } = await vscode.editor(file).boundingBox();
    await vscode.page.mouse.click(x + 500, y + 560);
    await vscode.goTo(line, column);
  }

  async function choose(view, title) {
    await page().getByRole('tab', { name: view }).click();
    await titled(title);
  }

  let current = 'light';

  /** In the current theme first, since a switch is slow. */
  async function screenshots(name, ...more) {
    for (const theme of new Set([current, ...more, 'light', 'dark'])) {
      if (theme !== current) await vscode.useTheme((current = theme));
      await vscode.page.mouse.move(300, 650);
      const look = theme === 'high-contrast' ? 'vscode-high-contrast' : `vscode-${theme}`;
      if (name !== 'listing') await page().locator(`body.${look}`).waitFor();
      await vscode.screenshot(`picture-${name}-${theme}`);
    }
  }

  before(async () => {
    await vscode.open('block.y');
    await vscode.command('View: Toggle Primary Side Bar Visibility');
    await vscode.squiggles('block.y', 'warning').first().waitFor();
  });

  it("opens at the start rule's railroad diagram, and follows the cursor", async () => {
    await vscode.command('Legwork: Open Pictures to the Side');
    await titled('diagram of block');
    await moveCursor('block.y', 10);
    await titled('diagram of statement');
    await screenshots('railroad');
  });

  it("paints it in the theme's colours, with the style that the server sent", async () => {
    const [ink, themed] = await page()
      .locator('.picture .rail')
      .first()
      .evaluate((rail) => {
        const { stroke } = getComputedStyle(rail);
        rail.style.color = 'var(--picture-line)';
        return [stroke, getComputedStyle(rail).color];
      });
    assert.equal(ink, themed);
  });

  it('saves the picture in the format of the name that it is given', async () => {
    for (const [name, start] of [
      ['rule.svg', /^<\?xml.*diagram of statement/s],
      ['rule.dot', /^digraph.*diagram of statement/s],
    ]) {
      const path = join(vscode.folder, name);
      await page().getByRole('button', { name: 'Save as SVG' }).click();
      const input = vscode.page.locator('.quick-input-box input');
      await vscode.page.locator('.quick-input-list .monaco-list-row', { hasText: '..' }).waitFor();
      await input.fill(path);
      await vscode.page.locator('.quick-input-list .monaco-list-row', { hasText: 'lexer' }).waitFor();
      await input.press('Enter');
      await eventually(() => assert.match(readFileSync(path, 'utf8'), start));
    }
  });

  it('opens a rule on a click, shows names as text, and goes back', async () => {
    await node('values').click();
    await titled('diagram of values');
    await node('value').click();
    await node('"<script>&"').waitFor();
    assert.equal(await page().locator('svg script').count(), 0);
    await press('Backspace');
    await titled('diagram of values');
  });

  it('leads to the source from the keyboard', async () => {
    await page().getByRole('application').focus();
    const spoken = (text) =>
      page().getByRole('status').filter({ hasText: text }).waitFor({ state: 'attached' });
    await press('ArrowDown');
    await spoken("','");
    await press('ArrowUp');
    await spoken(/^value$/);
    await press('Control+Enter');
    await cursorAt(17);
  });

  it('shows an edit', async () => {
    await moveCursor('block.y', 18, 24);
    await vscode.type(" '!'");
    await node("'!'").waitFor();
    for (let count = 0; count < 4; count++) await press('Backspace');
    await node("'!'").waitFor({ state: 'detached' });
  });

  it('opens the automaton from a conflict', async () => {
    const hover = await vscode.hover(vscode.squiggles('block.y', 'warning').first(), 'in the automaton');
    await vscode.screenshot('picture-links');
    await hover.getByText('in the automaton').click();
    await titled('The automaton around state');
    await node('conflict on ELSE').waitFor();
    await vscode.dismissHover();
    await screenshots('automaton', 'high-contrast');
  });

  it('expands a state on a click, and keeps it under the pointer', async () => {
    const count = await page().locator('.node').count();
    const key = await page()
      .locator('.node.partial', { hasText: 'THEN • statement' })
      .getAttribute('data-key');
    const outline = page().locator(`[data-key="${key}"] > .outline`);
    const before = await outline.boundingBox();
    await vscode.page.mouse.click(before.x + 20, before.y + 8);
    await page().locator('.node').nth(count).waitFor();
    await eventually(async () => {
      const after = await outline.boundingBox();
      assert.ok(Math.hypot(after.x - before.x, after.y - before.y) < 3);
    });
    await vscode.screenshot('picture-expanded');
  });

  it('pans and zooms', async () => {
    const [x, y, scale] = await camera();
    const frame = await page().getByRole('application').boundingBox();
    await vscode.page.mouse.move(frame.x + 5, frame.y + 5);
    await vscode.page.mouse.down();
    await vscode.page.mouse.move(frame.x + 65, frame.y + 45, { steps: 3 });
    await vscode.page.mouse.up();
    await eventually(async () => {
      const panned = await camera();
      assert.deepEqual([Math.round(panned[0] - x), Math.round(panned[1] - y)], [60, 40]);
    });
    await press('+');
    await eventually(async () => assert.ok((await camera())[2] > scale));
    await press('0');
    await eventually(async () => {
      const scene = await page().locator('.scene').boundingBox();
      assert.ok(scene.width <= frame.width && scene.height <= frame.height);
    });
  });

  it("draws a token's DFA, a mode's DFA and the graph of modes", async () => {
    await moveCursor('block.y', 1);
    await vscode.open('words.l');
    await titled('The DFA of [0-9]+');
    await page()
      .locator('.edge', { hasText: String.raw`[+\-]` })
      .waitFor();
    await screenshots('token');
    await choose('Railroad', 'diagram of [0-9]+');
    await vscode.screenshot('picture-pattern');
    await choose('Mode DFA', 'mode INITIAL');
    await node('NUMBER').waitFor();
    await screenshots('mode');
    await choose('Modes', '3 modes');
    await screenshots('modes');
    await node('COMMENT').click();
    await titled('mode COMMENT');
  });

  it('stays put while it does not follow the cursor', async () => {
    const toggle = page().getByRole('button', { name: 'Follow the Cursor' });
    await toggle.click();
    await moveCursor('words.l', 10);
    await cursorAt(10);
    await titled('mode COMMENT');
    await toggle.click();
    await titled('mode STRING');
  });

  it('opens the listing at the state of a conflict, where numbers are links', async () => {
    await moveCursor('words.l', 1);
    await vscode.open('block.y');
    const hover = await vscode.hover(vscode.squiggles('block.y', 'warning').first(), 'in the listing');
    await hover.getByText('in the listing').click();
    const lines = vscode.page.locator('.monaco-editor[data-uri^="legwork-states:"] .view-line');
    await lines.filter({ hasText: /^State\s\d+:\s1\sshift\/reduce/ }).waitFor();
    await vscode.dismissHover();
    // `mtk1` is the editor's plain text.
    await lines
      .locator('span > span:not(.mtk1)', { hasText: /^State$/ })
      .first()
      .waitFor();
    assert.equal(
      await lines.locator('[class*="bracket-highlighting"], .unexpected-closing-bracket').count(),
      0,
    );
    await vscode.page.locator('[data-mode-id="legwork-states"]').first().waitFor();
    await screenshots('listing');
    for (const key of ['ArrowDown', 'ArrowDown', 'ArrowDown', 'Home', 'F12']) await press(key);
    await cursorAt(9);
  });
});
