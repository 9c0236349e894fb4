import { realVsCode } from '../support/vscode';

describe('generating a lexer in VS Code', () => {
  const vscode = realVsCode({ files: { 'words.legs': '# Patterns\nhex: $Hex+\nword: $Ascii_Letter+\n' } });

  it('settles an ambiguity with a quick fix, then writes the lexer and opens it', async () => {
    await vscode.open('words.legs');
    const squiggle = vscode.squiggles('words.legs', 'error').first();
    await squiggle.waitFor();
    await vscode.goTo(3, 2);
    await vscode.openQuickFixes();
    await vscode.page
      .locator('.action-widget .monaco-list-row.action', { hasText: 'Give hex priority' })
      .waitFor();
    await vscode.page.keyboard.press('Enter');
    await squiggle.waitFor({ state: 'detached' });

    await vscode.command('Legwork: Generate Standalone Lexer');
    await vscode.page.locator('.quick-input-list .monaco-list-row', { hasText: 'Python' }).click();
    await vscode.page.locator('.quick-input-title', { hasText: 'Generate the Lexer' }).waitFor();
    await vscode.page.locator('.quick-input-list .monaco-list-row', { hasText: 'words.legs' }).waitFor();
    await vscode.page.keyboard.press('Enter');
    await vscode.editor('words_lexer.py').locator('.view-line', { hasText: 'words.legs' }).waitFor();
  });
});
