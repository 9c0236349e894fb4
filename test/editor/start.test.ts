import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { exampleFiles, previewPage } from '../support/preview-page';
import { realVsCode } from '../support/vscode';

describe('starting points in VS Code', () => {
  const vscode = realVsCode({
    files: { ...exampleFiles(), 'new/fresh.y': '%token tokDef tokIdent\n%%\ns: tokDef tokIdent;\n' },
    viewport: { width: 1440, height: 900 },
  });
  const preview = previewPage(vscode);
  const { find } = preview;

  async function startFromExpr() {
    await vscode.editor('calc.y').click();
    await vscode.goTo(27, 6);
    await vscode.command('Legwork: Preview from This Rule');
    await find('.notice', 'Starts from the rule expr').waitFor();
    await preview.hasTree('expr');
  }

  it('previews from the rule at the cursor, and keeps a sample for each start', async () => {
    await preview.open('calc.y');
    await preview.type('let x = 7');
    await preview.hasTree('program', 'statement');
    await startFromExpr();
    await find('.verdict', 'Accepted').waitFor();
    await preview.type('1 + 2 * 3');
    await preview.hasTree('expr', 'expr', 'NUMBER', "'+'", 'expr', 'expr', 'NUMBER', "'*'");
    await vscode.screenshot('preview-from-rule');

    await preview.press('Back to program');
    await find('.notice').waitFor({ state: 'detached' });
    await find('.cm-content', 'let x = 7').waitFor();
    await preview.hasTree('program');

    await vscode.closeEditors();
    await vscode.open('calc.y');
    await startFromExpr();
    await find('.cm-content', '1 + 2 * 3').waitFor();
  });

  it('writes a starting lexer, and does not write it twice', async () => {
    await vscode.closeEditors();
    await vscode.open('fresh.y');
    await vscode.command('Legwork: Write a Starting Lexer');
    await vscode.editor('fresh.legs').locator('.view-line', { hasText: 'keyword(def)' }).waitFor();
    assert.match(readFileSync(join(vscode.folder, 'new/fresh.legs'), 'utf8'), /^tokIdent: /m);
    await vscode.open('fresh.y');
    await vscode.page.locator('.statusbar-item', { hasText: 'fresh.legs' }).waitFor();
    await vscode.command('Legwork: Write a Starting Lexer');
    await vscode.page.locator('.notification-list-item', { hasText: 'exists already' }).waitFor();
  });
});
