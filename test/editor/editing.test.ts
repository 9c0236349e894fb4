import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { CALC } from '../navigation/support';
import { eventually } from '../support/eventually';
import { fixturePath } from '../support/fixtures';
import { realVsCode } from '../support/vscode';

const example = (dialect) => readFileSync(fixturePath(`cases/${dialect}/calculator.y`), 'utf8');

describe('editing a grammar and its lexer in VS Code', () => {
  const vscode = realVsCode({
    files: {
      ...CALC,
      'new.y': '',
      'lrama.y': example('lrama'),
      'racc.y': example('racc'),
      'happy.y': example('happy'),
    },
    settings: { 'files.autoSave': 'off', 'workbench.editor.enablePreview': false },
    viewport: { width: 1300, height: 860 },
  });
  const line = (file, text) => vscode.editor(file).locator('.view-line', { hasText: text }).first();
  const suggestion = (text) =>
    vscode.page.locator('.suggest-widget.visible .monaco-list-row', { hasText: text }).first();
  const press = (key) => vscode.page.keyboard.press(key);

  it('shows inlay hints and the outline', async () => {
    await vscode.open('calc.y');
    await line('calc.y', /\$1:sum\s-\s\$3:sum/).waitFor();
    await vscode.command('Explorer: Focus on Outline View');
    await vscode.page.locator('.outline-element', { hasText: '%union' }).waitFor();
    // Only the rows in sight exist, so the list of files makes room.
    await vscode.page.locator('.pane-header', { hasText: 'grammars' }).click();
    await vscode.page.locator('.outline-element', { hasText: 'statement' }).waitFor();
    await vscode.screenshot('hints-and-outline');
  });

  it('completes a value in an action, and a token in the lexer', async () => {
    await vscode.open('calc.y');
    await vscode.goTo(29, 48);
    await vscode.type(' + $');
    await suggestion('$left').waitFor();
    await vscode.screenshot('complete-value');
    await vscode.type('le');
    await press('Tab');
    await line('calc.y', /\$left\s\+\s\$left\s\+/).waitFor();
    await vscode.open('scan.l');
    await vscode.goTo(11, 99);
    await vscode.type('\n"~" return TOK_NEG');
    await suggestion('TOK_NEGATION').waitFor();
    await press('Tab');
    await vscode.type(';');
    await line('scan.l', /return\sTOK_NEGATION;/).waitFor();
  });

  it('renames a token in both files', async () => {
    await vscode.open('calc.y');
    await vscode.goTo(17, 15);
    await press('F2');
    await vscode.page.locator('.rename-box input:focus').fill('TILDE');
    await press('Enter');
    await line('calc.y', /%prec\sTILDE/).waitFor();
    await vscode.open('scan.l');
    await line('scan.l', /return\sTOK_TILDE;/).waitFor();
    await vscode.screenshot('renamed-lexer');
    await vscode.command('File: Save All Files');
    await vscode.page.locator('.tab.dirty').first().waitFor({ state: 'detached' });
    for (const file of Object.keys(CALC))
      assert.doesNotMatch(readFileSync(join(vscode.folder, file), 'utf8'), /NEGATION/);
  });

  it("reads a .y file as Lrama, Racc or Happy, and writes that language's comments", async () => {
    for (const [file, name, at, commented] of [
      ['lrama.y', 'Lrama', 9, /\/\/\s%left/],
      ['racc.y', 'Racc', 9, /#\soptions/],
      ['happy.y', 'Happy', 9, /--\s%error/],
    ]) {
      await vscode.open(file);
      await vscode.page.locator('.statusbar-item', { hasText: `Read as ${name}` }).waitFor();
      await vscode.goTo(at, 3);
      await press('Control+/');
      await line(file, commented).waitFor();
      await vscode.screenshot(`read-as-${name}`);
    }
  });

  it('starts a new grammar from a snippet', async () => {
    await vscode.open('new.y');
    await vscode.type('gram');
    await suggestion('grammar-lemon').waitFor();
    const suggestions = vscode.page.locator('.suggest-widget.visible .monaco-list-row');
    await eventually(async () => assert.equal(await suggestions.count(), 2));
    await press('Tab');
    await line('new.y', /\$\$\s=\s\$1:sum/).waitFor();
  });
});
