import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { realVsCode } from '../support/vscode';

const files = {
  'sum.y.in': '%token NUM\n%%\nsum: NUM\ninclude(operators.m4)\n   ;\n',
  'operators.m4': "   | sum '+' sum\n",
  'legwork.json': JSON.stringify({ commands: { 'sum.y.in': { preprocess: 'touch ran; m4' } } }),
};

describe('a preprocess command in the editor', () => {
  const vscode = realVsCode({ files, viewport: { width: 1440, height: 900 } });

  it('runs once it is allowed, and its conflict is marked in the source', async () => {
    const { page } = vscode;
    const dialog = page.locator('.monaco-dialog-box', { hasText: 'touch ran; m4' });
    await vscode.open('sum.y.in');
    await dialog.waitFor();
    assert.equal(existsSync(join(vscode.folder, 'ran')), false);
    await dialog.getByRole('button', { name: 'Allow', exact: true }).click();
    await vscode.command('Problems: Focus on Problems View');
    await page
      .locator('.markers-panel .monaco-list-row', { hasText: /operators\.m4, line 1.*Ln 4/ })
      .waitFor();
    await vscode.screenshot('preprocess');
  });
});
