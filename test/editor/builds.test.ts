import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { realVsCode } from '../support/vscode';

describe('builds in VS Code', () => {
  const vscode = realVsCode({
    files: {
      'sum.y': "%%\ne: e '+' e | 'n';\n",
      'stray.l': '%%\n.|\\n ;\n',
      'CMakeLists.txt': 'BISON_TARGET(Sum sum.y sum.c COMPILE_FLAGS "-Werror")\n',
    },
    viewport: { width: 1440, height: 900 },
  });

  it('proposes builds as an edit of legwork.json, which applies once it is saved', async () => {
    await vscode.open('sum.y');
    await vscode.editor('sum.y').locator('.squiggly-warning').waitFor();
    await vscode.command('Legwork: Propose Builds');
    await vscode.editor('legwork.json').locator('.view-line', { hasText: '-Werror' }).waitFor();
    await vscode.page.locator('.notification-list-item', { hasText: 'None was found for stray.l' }).waitFor();
    await vscode.screenshot('propose-builds');
    await vscode.command('File: Save');
    await vscode.page.locator('.tab.dirty').waitFor({ state: 'detached' });
    await vscode.open('sum.y');
    await vscode.editor('sum.y').locator('.squiggly-error').waitFor();
    const saved = JSON.parse(readFileSync(join(vscode.folder, 'legwork.json'), 'utf8'));
    assert.deepEqual(saved, { builds: { 'sum.y': 'bison -d -Werror' } });
  });
});
