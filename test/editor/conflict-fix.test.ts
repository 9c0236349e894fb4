import assert from 'node:assert/strict';
import { realVsCode } from '../support/vscode';

const GRAMMAR = `%token NUMBER

%%
e : NUMBER
  | e '+' e
  | e '*' e
  ;
`;

describe('fixing a conflict in VS Code', () => {
  const vscode = realVsCode({
    files: { 'calc.y': GRAMMAR },
    settings: { 'breadcrumbs.enabled': false },
    viewport: { width: 1200, height: 560 },
  });

  it('offers fixes with their results, and applies one', async () => {
    await vscode.open('calc.y');
    await vscode.command('View: Toggle Primary Side Bar Visibility');
    const squiggle = vscode.squiggles('calc.y', 'warning').first();
    await squiggle.waitFor();
    await vscode.goTo(5, 6);
    await vscode.openQuickFixes();
    const rows = vscode.page.locator('.action-widget .monaco-list-row.action');
    await rows.first().waitFor();
    await vscode.screenshot('conflict-fix');
    assert.match(
      await rows.first().innerText(),
      /^Declare '\+' left-associative \(conflicts 4 → 3\): reads \(e '\+' e\) '\+' e/,
    );

    await vscode.page.keyboard.press('ArrowDown');
    await rows.and(vscode.page.locator('.focused', { hasText: '(conflicts 4 → 0)' })).waitFor();
    await vscode.page.keyboard.press('Enter');
    await squiggle.waitFor({ state: 'detached' });
    const lines = await vscode.editor('calc.y').locator('.view-line', { hasText: '%left' }).allInnerTexts();
    assert.deepEqual(lines.map((line) => line.replace(/\s/g, ' ')).sort(), ["%left '*'", "%left '+'"]);
  });
});
