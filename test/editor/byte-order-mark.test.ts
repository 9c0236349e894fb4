import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { realVsCode } from '../support/vscode';

const LEXER = '%%\n.|\\n ;\n';

describe('a byte-order mark in VS Code', () => {
  const vscode = realVsCode({ files: { 'marked.l': `\ufeff${LEXER}` } });

  it('goes with a quick fix, and its warning with it', async () => {
    await vscode.open('marked.l');
    const squiggle = vscode.squiggles('marked.l', 'warning').first();
    await squiggle.waitFor();
    await vscode.goTo(1, 1);
    await vscode.openQuickFixes();
    await vscode.page.getByText('Remove the byte-order mark').first().waitFor();
    await vscode.page.keyboard.press('Enter');
    await squiggle.waitFor({ state: 'detached' });
    await vscode.page.locator('.statusbar-item', { hasText: 'with BOM' }).waitFor({ state: 'detached' });
    assert.equal(readFileSync(join(vscode.folder, 'marked.l'), 'utf8'), LEXER);
  });
});
