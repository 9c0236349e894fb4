import assert from 'node:assert/strict';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { fixture } from '../support/fixtures';
import { realVsCode } from '../support/vscode';

const NAMES = ['calc/calc.y', 'calc/scan.l', 'lemon/sum.y', 'lemon/sum.legs'];
const files = Object.fromEntries(NAMES.map((name) => [name, fixture(`pairs/${name}`)]));

describe('a lexer and its grammar in VS Code', () => {
  const vscode = realVsCode({
    files: { ...files, 'calc/other.l': '%%\n[0-9]+ return NUMBER;\n' },
    settings: {
      'files.autoSave': 'off',
      'workbench.editor.enablePreview': false,
      'legwork.defines': ['NAMES'],
    },
  });
  const status = (text) => vscode.page.locator('.statusbar-item', { hasText: text });
  const warnings = (file) => vscode.squiggles(file, 'warning').first();

  it('clears the warning in the grammar on an unsaved edit to the lexer', async () => {
    await vscode.open('calc.y');
    await status('Lexer: scan.l').waitFor();
    await warnings('calc.y').waitFor();
    await vscode.open('scan.l');
    await status('Grammar: calc.y').waitFor();
    await vscode.hover(warnings('scan.l'), 'Did you mean NUMBER?');
    await vscode.screenshot('flex-pairing');
    await vscode.dismissHover();
    const problems = await vscode.problems();
    await problems.filter({ hasText: 'never produces' }).waitFor();
    await vscode.open('scan.l');
    await vscode.goTo(9);
    await vscode.type('x return POWER;\n');
    await problems.filter({ hasText: 'never produces' }).waitFor({ state: 'detached' });
  });

  it('changes the pairing from the status bar, and notices when that lexer is deleted', async () => {
    await vscode.open('calc.y');
    await status('Lexer: scan.l').click();
    await vscode.page.getByText('Find it automatically').waitFor();
    await vscode.screenshot('choose-lexer');
    await vscode.choose('other.l');
    await status('Lexer: other.l').waitFor();
    await warnings('calc.y').waitFor();
    const settings = JSON.parse(readFileSync(join(vscode.folder, '.vscode/settings.json'), 'utf8'));
    assert.deepEqual(settings, { 'legwork.lexers': { 'calc/calc.y': 'calc/other.l' } });
    rmSync(join(vscode.folder, 'calc/other.l'));
    await status('No lexer').click();
    await vscode.choose('Find it automatically');
    await status('Lexer: scan.l').waitFor();
  });

  it('reads a Lemon file with the names that a setting defines', async () => {
    await vscode.open('sum.y');
    await status('Lexer: sum.legs').waitFor();
    await vscode.hover(warnings('sum.y'), 'The rules use NAME');
    await vscode.dismissHover();
    await vscode.screenshot('lemon-pairing');
  });

  it('shows the detected dialect in the status bar, and changes it from there', async () => {
    await status('Read as Lemon').waitFor();
    await vscode.open('calc.y');
    await status('Read as Bison').click();
    await vscode.page.getByText('Detect it automatically').waitFor();
    await vscode.screenshot('choose-dialect');
    await vscode.choose('byacc');
    await status('Read as byacc').click();
    await vscode.choose('Detect it automatically');
    await status('Read as Bison').waitFor();
  });
});
