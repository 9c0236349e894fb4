import assert from 'node:assert/strict';
import { realVsCode } from '../support/vscode';

const GRAMMAR = `%token   NUMBER
%%
sum : term
    | sum '+' term
    ;
term: NUMBRE
 |'('   sum ')'
;
`;

describe('formatting and quick fixes in VS Code', () => {
  const vscode = realVsCode({ files: { 'sum.y': GRAMMAR, 'broken.y': '%%\ns:   A {\n' } });
  const line = (text) => vscode.editor('sum.y').locator('.view-line', { hasText: text });
  const textOf = async (text) => (await line(text).innerText()).replace(/\s/g, ' ');

  it('formats a file, and corrects a name', async () => {
    await vscode.open('sum.y');
    const squiggle = vscode.squiggles('sum.y', 'error').first();
    await squiggle.waitFor();
    await vscode.command('Format Document');
    await line(/^\s{5}\|\s'\('/).waitFor();
    assert.deepEqual([await textOf('%token'), await textOf("')'")], ['%token NUMBER', "     | '(' sum ')'"]);

    await vscode.goTo(6, 10);
    await vscode.openQuickFixes();
    const rows = vscode.page.locator('.action-widget .monaco-list-row.action');
    await rows.first().waitFor();
    await vscode.screenshot('spelling-fix');
    assert.match(await rows.first().innerText(), /^Change to NUMBER/);
    await vscode.page.keyboard.press('Enter');
    await squiggle.waitFor({ state: 'detached' });
    assert.equal(await textOf(/^term/), 'term : NUMBER');
  });

  it('says why it leaves a broken file alone', async () => {
    await vscode.open('broken.y');
    await vscode.squiggles('broken.y', 'error').first().waitFor();
    await vscode.command('Format Document');
    const toast = vscode.page.locator('.notification-list-item-message', { hasText: 'was not formatted' });
    assert.match(
      await toast.innerText(),
      /^broken\.y was not formatted\. Line 2 cannot be read\. This \{ is never closed/,
    );
  });
});
