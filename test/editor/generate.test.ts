import { realVsCode } from '../support/vscode';

describe('generating a lexer or a parser in VS Code', () => {
  const vscode = realVsCode({
    files: {
      'words.legs': '# Patterns\nhex: $Hex+\nword: $Ascii_Letter+\n',
      'sum.y': "%token NUMBER\n%%\nsum: NUMBER | sum '+' NUMBER { $$ = $1 + $3; };\n",
      'sum.legs': '# Patterns\nnumber: $Dec+\nplus: \\+\n',
    },
  });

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

  it('writes a parser, opens it, and says that its actions are left out', async () => {
    await vscode.open('sum.y');
    await vscode.command('Legwork: Generate Standalone Parser');
    await vscode.page.locator('.quick-input-list .monaco-list-row', { hasText: 'TypeScript' }).click();
    await vscode.page.locator('.quick-input-title', { hasText: 'Generate the Parser' }).waitFor();
    await vscode.page.locator('.quick-input-list .monaco-list-row', { hasText: 'sum.legs' }).waitFor();
    await vscode.page.keyboard.press('Enter');
    await vscode.editor('sum.parser.ts').locator('.view-line', { hasText: 'sum.legs' }).waitFor();
    await vscode.page.locator('.notification-toast', { hasText: 'leaves out the action' }).waitFor();
    await vscode.screenshot('generated-parser');
  });
});
