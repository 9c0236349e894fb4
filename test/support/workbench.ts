import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { ROOT } from './cli';

const THEMES = {
  light: { title: 'Light Modern', className: 'vs' },
  dark: { title: 'Dark Modern', className: 'vs-dark' },
  'high-contrast': { title: 'Dark High Contrast', className: 'hc-black' },
};

/** The editor replaces a squiggle whenever it draws the line, and the old one then has no box. */
async function boxOf(target) {
  await target.waitFor();
  return (await target.boundingBox()) ?? boxOf(target);
}

/** What a user does in VS Code. For anything else there is Playwright's `page`. Lines and columns count from 1. */
export class Workbench {
  page;
  /** The path of the open folder. */
  folder;

  editor(file) {
    return this.page.locator(`.monaco-editor[data-uri$="/${file}"]`);
  }

  /** Asks for the whole path. A search by name may use the list of files from the search before, which lacks a new one. */
  async open(file) {
    const paths = readdirSync(this.folder, { recursive: true }).filter((path) => basename(path) === file);
    assert.equal(paths.length, 1, `The folder must have one ${file}.`);
    await this.#pick('Control+P', join(this.folder, paths[0]), file);
    await this.editor(file).locator('.view-line').first().waitFor();
  }

  /** Waits until they are gone, since their closing moves the focus. */
  async closeEditors() {
    await this.command('View: Close All Editors');
    await this.page.locator('.editor-group-container:not(.empty)').first().waitFor({ state: 'detached' });
  }

  /** Runs a command of the palette. */
  command(title) {
    return this.#pick('F1', `>${title}`, title);
  }

  /** Chooses from the quick pick that is open. */
  async choose(text, label = text) {
    await this.page.locator('.quick-input-box input').fill(text);
    await this.#rows(label).first().click();
  }

  #rows(hasText) {
    return this.page.locator('.quick-input-list .monaco-list-row', { hasText });
  }

  /** The list is filtered late, and may then give a row that was already there to another item. */
  async #pick(key, text, label) {
    await this.page.keyboard.press(key);
    await this.page.locator('.quick-input-box input').fill(text);
    await this.#rows(label)
      .filter({ has: this.page.locator('.highlight') })
      .first()
      .click();
  }

  async useTheme(theme) {
    const { title, className } = THEMES[theme];
    await this.command('Preferences: Color Theme');
    await this.page.getByPlaceholder(/Select Color Theme/).waitFor();
    await this.choose(title);
    await this.page.locator(`.monaco-workbench.${className}`).waitFor();
  }

  async goTo(line, column = 1) {
    await this.page.keyboard.press('Control+G');
    await this.choose(`:${line}:${column}`, `line ${line}`);
  }

  /** VS Code cancels the request for the menu whenever it asks for the light bulb, and then says that there is no fix. */
  async openQuickFixes() {
    const bulb = '.monaco-editor .codicon:is([class*="light-bulb"], [class*="lightbulb"]):visible';
    await this.page.locator(bulb).first().waitFor();
    const menu = this.page.locator('.action-widget .monaco-list-row.action').first();
    const refusal = this.page.locator('.monaco-editor-overlaymessage');
    for (let triesLeft = 3; triesLeft > 0; triesLeft--) {
      await this.page.keyboard.press('Control+.');
      await menu.or(refusal).first().waitFor();
      if (await menu.isVisible()) return;
      await this.page.keyboard.press('Escape');
      await refusal.waitFor({ state: 'detached' });
    }
    throw new Error('VS Code offers no quick fix.');
  }

  type(text) {
    return this.page.keyboard.type(text);
  }

  /** `severity` is `error`, `warning`, `info` or `hint`. */
  squiggles(file, severity) {
    return this.editor(file).locator(`.squiggly-${severity}`);
  }

  /** Points at `target` and gives the hover, once it holds `text`. */
  async hover(target, text) {
    const hover = this.page.locator('.monaco-hover:visible', { hasText: text });
    // A code lens that arrives late moves the text from under the pointer.
    for (let triesLeft = 5; ; triesLeft--) {
      // Playwright's own hover() waits for ever, since the text lies over its squiggle.
      const { x, y, width, height } = await boxOf(target);
      await this.page.mouse.move(x + Math.min(width / 2, 20), y + height / 2, { steps: 4 });
      try {
        await hover.waitFor({ timeout: 10_000 });
        return hover;
      } catch (error) {
        if (triesLeft === 0) throw error;
        await this.page.mouse.move(0, 0);
      }
    }
  }

  async dismissHover() {
    await this.page.mouse.move(0, 0);
    await this.page.keyboard.press('Escape');
  }

  /** Shows the Problems view and gives its rows. */
  async problems() {
    await this.command('Problems: Focus on Problems View');
    return this.page.locator('.markers-panel .monaco-list-row');
  }

  webview() {
    return this.page.frameLocator('iframe.webview.ready').frameLocator('#active-frame');
  }

  /**
   * Holds back the style sheets of new webviews, as a busy machine may. Gives a function that lets them
   * through.
   */
  async holdWebviewStyles() {
    // A webview's outer frame passes each file on to its service worker.
    const script = await this.page.addInitScript(`{
      const post = ServiceWorker.prototype.postMessage;
      let held = [];
      ServiceWorker.prototype.postMessage = function (...args) {
        if (held && args[0]?.data?.path?.endsWith('.css')) held.push(() => post.apply(this, args));
        else post.apply(this, args);
      };
      self.holdsStyles = () => held.length > 0;
      self.releaseStyles = () => { held.forEach((send) => send()); held = undefined; };
    }`);
    return async () => {
      await script.dispose();
      const frame = await (await this.page.locator('iframe.webview.ready').elementHandle()).contentFrame();
      await frame.waitForFunction(() => self.holdsStyles());
      await frame.evaluate(() => self.releaseStyles());
    };
  }

  /** Reloads the window, once VS Code has stored its state. */
  async reload() {
    await Promise.all([this.page.waitForEvent('load'), this.command('Developer: Reload Window')]);
    await this.page.locator('.monaco-workbench').waitFor();
  }

  /** Saves `test-results/NAME.png`. */
  async screenshot(name, options = {}) {
    await this.page.screenshot({
      path: join(ROOT, 'test-results', `${name}.png`),
      animations: 'disabled',
      ...options,
    });
  }
}
