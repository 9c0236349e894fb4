import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { exampleFiles } from '../support/preview-page';
import { realVsCode } from '../support/vscode';

describe('samples in the Testing view', () => {
  const files = Object.fromEntries(
    Object.entries(exampleFiles()).filter(([name]) => name.startsWith('calc.')),
  );
  const vscode = realVsCode({ files });
  const row = (name) => vscode.page.locator('.test-explorer').getByRole('treeitem', { name });

  it('lists the samples with no grammar open, and passes them', async () => {
    await vscode.page.getByRole('tab', { name: 'Testing' }).click();
    await row(/^calc\.y/).waitFor();
    await vscode.command('Test: Run All Tests');
    await row(/^calc\.y \(Passed\)/).waitFor();
  });

  it('notices a new sample, and fails it at its error', async () => {
    writeFileSync(join(vscode.folder, 'calc.samples/accept/wrong.calc'), '1 + 2\n3 * * 4\n');
    await row(/^calc\.y/).click({ modifiers: ['Alt'], position: { x: 16, y: 10 } });
    await row(/^wrong\.calc/).waitFor();
    await vscode.open('wrong.calc');
    await vscode.command('Test: Run All Tests');
    await row(/^wrong\.calc \(Failed\)/).waitFor();
    await row(/^precedence\.calc \(Passed\)/).waitFor();
    await vscode.editor('wrong.calc').getByText("Unexpected '*'").first().waitFor();
    await vscode.command('Test: Show Output');
    await vscode.page.locator('.xterm:visible').waitFor();
    await vscode.screenshot('testing');
  });

  it("shows a case's wrong tree beside the expected one", async () => {
    mkdirSync(join(vscode.folder, 'calc.samples/trees'));
    const wrong = '=== times first\n1 + 2 * 3\n\n---\n(line (expr (expr "1" "+" "2") "*" "3") "\\n")\n';
    writeFileSync(join(vscode.folder, 'calc.samples/trees/operators.txt'), wrong);
    await row(/^trees/).waitFor();
    await vscode.open('operators.txt');
    await vscode.command('Test: Run All Tests');
    await row(/^trees \(Failed\)/).waitFor();
    await vscode.command('Test: Peek Output');
    await vscode.page.locator('.monaco-diff-editor .char-insert').first().waitFor();
    await vscode.screenshot('testing-trees');
  });

  it('shows how much of the grammar the samples cover', async () => {
    await vscode.command('Test: Run All Tests with Coverage');
    await vscode.page.locator('.test-coverage-list-item', { hasText: /calc\.y.*100\.00%/ }).waitFor();
    await vscode.screenshot('testing-coverage');
  });
});
