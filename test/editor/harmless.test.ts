import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { realVsCode } from '../support/vscode';

const LEXER = '%{\n#include "calc.tab.h"\n%}\n%%\n"if"     return IF;\n[a-z]+   return NAME;\n.|\\n     ;\n';
const GRAMMAR = '%token IF NAME\n%token WHILE\n%%\ns: IF NAME | WHILE NAME;\n';

describe('edits to a Flex lexer in VS Code', () => {
  const vscode = realVsCode({
    files: { 'calc.l': LEXER, 'calc.y': GRAMMAR, 'typed.l': '%%\n' },
    settings: { 'files.autoSave': 'off', 'editor.quickSuggestions': false },
    viewport: { width: 1440, height: 900 },
  });
  const press = (key) => vscode.page.keyboard.press(key);
  const line = (file, text) => vscode.editor(file).locator('.view-line', { hasText: text }).first();
  async function saved(file) {
    await vscode.command('File: Save All Files');
    await vscode.page.locator('.tab.dirty').first().waitFor({ state: 'detached' });
    return readFileSync(join(vscode.folder, file), 'utf8');
  }

  it('adds the rule for a token that the lexer never produces', async () => {
    await vscode.open('calc.y');
    await vscode.goTo(2, 10);
    await vscode.openQuickFixes();
    await vscode.page
      .locator('.action-widget .monaco-list-row', { hasText: 'Add the rule "while"' })
      .waitFor();
    await vscode.screenshot('add-lexer-rule');
    await press('Enter');
    await vscode.open('calc.l');
    await line('calc.l', 'WHILE').waitFor();
    assert.equal(await saved('calc.l'), LEXER.replace('[a-z]', '"while"  return WHILE;\n[a-z]'));
  });

  it('indents a toggled comment, and takes the indentation away with it', async () => {
    await vscode.open('calc.l');
    const before = await saved('calc.l');
    await vscode.goTo(5);
    await press('Shift+ArrowDown');
    await press('Shift+End');
    await vscode.command('Toggle Line Comment');
    await line('calc.l', /^\s\/\*\s"if"/).waitFor();
    assert.match(await saved('calc.l'), /%%\n \/\* "if".*\n \S.* \*\/\n\S/);
    await vscode.goTo(5);
    await press('Shift+ArrowDown');
    await press('Shift+End');
    await press('Control+/');
    await line('calc.l', /^"if"/).waitFor();
    assert.equal(await saved('calc.l'), before);
  });

  it('leaves no stray quote or bracket after a class', async () => {
    await vscode.open('typed.l');
    await vscode.goTo(2);
    await vscode.type('\\"[^"(]+ ;');
    assert.equal(await saved('typed.l'), '%%\n\\"[^"(]+ ;');
  });
});
