import assert from 'node:assert/strict';
import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { exampleFiles, previewPage } from '../support/preview-page';
import { realVsCode } from '../support/vscode';

const WORDS = [...'abcdefghijklmnopqrstuvwxyz'].map((letter) => `key${letter}`);
const KEYWORDS = `%token ${WORDS.map((word) => `${word.toUpperCase()} "${word}"`).join(' ')}
%%
lines: %empty | lines word ';' | lines error ';';
word: ${WORDS.map((word) => `"${word}"`).join('\n  | ')};
`;

describe('the panels while files change', () => {
  const vscode = realVsCode({
    files: {
      ...Object.fromEntries(Object.entries(exampleFiles()).filter(([name]) => name.startsWith('calc.'))),
      'texts/doomed.txt': '1 + 2\n',
      'new/fresh.legs': '',
      'other/keywords.y': KEYWORDS,
      'other/recovering.y':
        "%token NAME\n%%\nlist: item | list item;\nitem: NAME ';' | error ';' | error | ';';\n",
      'other/pairs.y': "%token A B C\n%%\ns: list | pair;\nlist: A | list ',' A;\npair: B C ':' A;\n",
    },
    viewport: { width: 1440, height: 900 },
  });
  const preview = previewPage(vscode);
  const { find } = preview;
  const press = (key) => vscode.page.keyboard.press(key);
  const sampleIs = (text) => find('.cm-content', text).waitFor();

  async function chooseSample(label) {
    await find('.chooser').click();
    await vscode.choose(label);
  }

  it('undo a generated sample, by the key and by the button', async () => {
    await preview.open('calc.y');
    await preview.type('777 * 3');
    for (const undo of [() => press('Control+Z'), () => preview.press('Undo')]) {
      await chooseSample('Generate a Sample');
      await find('.cm-content', '777').waitFor({ state: 'detached' });
      await find('.cm-focused').waitFor();
      await vscode.screenshot('panels-generated');
      await undo();
      await sampleIs(/^777 \* 3$/);
      await find('.tool', 'Undo').waitFor({ state: 'detached' });
    }
  });

  it('keep text that was typed just before a reload', async () => {
    // VS Code stores its open panels only now and then, or on a reload of its own.
    await vscode.reload();
    await sampleIs(/^777 \* 3$/);
    await preview.type('888 - 1');
    await vscode.page.reload();
    await sampleIs(/^888 - 1$/);
    await preview.hasTree('program', 'statement', 'expr', 'expr', 'NUMBER', "'-'");
  });

  it('give no verdict on a deleted sample, until it is back', async () => {
    const path = join(vscode.folder, 'texts/doomed.txt');
    await chooseSample('doomed.txt');
    await sampleIs('1 + 2');
    for (const doomed of [path, dirname(path)]) {
      rmSync(doomed, { recursive: true });
      await find('.notice', 'doomed.txt is missing').waitFor();
      assert.equal(await find('.verdict').count(), 0);
      await vscode.screenshot('panels-deleted');
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, '1 + 2\n');
      await find('.verdict', 'Accepted').waitFor();
    }
  });

  it("let a new lexer's sample follow it, until the sample is edited", async () => {
    await vscode.closeEditors();
    await vscode.open('fresh.legs');
    await vscode.command('Legwork: Open Preview to the Side');
    await find('.chooser').waitFor();
    const write = async (text) => {
      await vscode.editor('fresh.legs').click();
      await press('Control+End');
      await vscode.page.keyboard.insertText(text);
    };
    await write('# Patterns\nword: he');
    await sampleIs(/^he$/);
    await write('llo\nspace: \\s+\nnumber: $Dec+\n');
    await sampleIs(/^hello 42$/);
    await preview.type('7 ?');
    await find('.verdict', '1 invalid').waitFor();
    await write('mark: \\?\n');
    await find('[role=row]', 'mark').waitFor();
    await sampleIs(/^7 \?$/);
    await vscode.command('File: Revert File');
  });

  it('count the errors that are out of view', async () => {
    await preview.open('keywords.y');
    await preview.type('? ; keya ; keyb ; '.repeat(4));
    await find('.verdict', '4 errors').waitFor();
    await find('.errors-below', /\d more error/).waitFor();
    await vscode.screenshot('panels-errors');
    await find('.expected button').first().click();
    await find('.chip', '"keyz"').waitFor();
    await find('.errors li')
      .last()
      .evaluate((row) => row.scrollIntoView());
    await find('.errors-below').waitFor({ state: 'detached' });
  });

  it('show both trees of an example that holds error', async () => {
    await vscode.closeEditors();
    await vscode.open('recovering.y');
    const hover = await vscode.hover(vscode.squiggles('recovering.y', 'warning').first(), 'Ambiguous');
    await hover.getByText(/in the preview/).click();
    await find('.headline', '2 trees').waitFor();
    await vscode.dismissHover();
    await vscode.screenshot('panels-error-example');
  });

  it('keep a picture on its rule after a rename, and on its items after an edit', async () => {
    const titled = (name) => vscode.webview().getByRole('heading', { name }).waitFor();
    const edit = async (line, column, text) => {
      await vscode.editor('pairs.y').click();
      await vscode.goTo(line, column);
      await vscode.page.keyboard.insertText(text);
    };
    await vscode.closeEditors();
    await vscode.open('pairs.y');
    await vscode.goTo(5, 14);
    await vscode.command('Legwork: Open Pictures to the Side');
    await titled('diagram of pair');
    await preview.press('Follow the Cursor');
    await edit(5, 5, 's');
    await edit(3, 15, 's');
    await titled('diagram of pairs');
    await vscode.goTo(5, 14);
    await preview.show('Automaton');
    await find('.node.focus', "B C ':' • A").waitFor();
    const title = await find('h1').innerText();
    await edit(3, 4, 'C C C | ');
    await find('h1', title).waitFor({ state: 'detached' });
    await find('.node.focus', "B C ':' • A").waitFor();
    await vscode.screenshot('panels-picture');
    await vscode.command('File: Revert File');
  });

  it('generate an extension into its folder twice, and name the error that stops a third', async () => {
    const manifest = join(vscode.folder, 'calc-syntax/package.json');
    await vscode.closeEditors();
    await vscode.open('calc.legs');
    for (const isLast of [false, true]) {
      rmSync(manifest, { force: true });
      await vscode.command('Legwork: Generate TextMate Highlighting');
      await vscode.choose('Extension');
      await vscode.page.getByText('may exist already').waitFor();
      await vscode.screenshot('panels-extension-folder');
      await press('Enter');
      const button = vscode.page.getByRole('button', { name: 'Regenerate on Save' });
      await button.waitFor();
      assert.ok(existsSync(manifest));
      if (isLast) await button.click();
      else await vscode.command('Notifications: Clear All Notifications');
      await button.waitFor({ state: 'detached' });
    }
    await vscode.page.getByRole('treeitem', { name: '.vscode' }).waitFor();
    await vscode.editor('calc.legs').click();
    await vscode.goTo(7, 99);
    await vscode.page.keyboard.insertText(' $Nope');
    await press('Control+S');
    await vscode.page.locator('.notification-toast', { hasText: /calc\.legs:7: .*Nope/ }).waitFor();
    await vscode.screenshot('panels-regenerate-failed');
    await vscode.goTo(1);
    await vscode.page.getByRole('button', { name: 'Go to Error' }).click();
    await vscode.page.locator('.statusbar-item', { hasText: 'Ln 7,' }).waitFor();
  });
});
