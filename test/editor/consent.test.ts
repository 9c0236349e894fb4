import assert from 'node:assert/strict';
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { previewPage } from '../support/preview-page';
import { realVsCode } from '../support/vscode';

const project = (lexer) => JSON.stringify({ commands: { 'words.y': { lexer } } });
const files = {
  'words.y': '%token LETTER\n%%\nword: LETTER | word LETTER;\n',
  'words.samples/accept/one': '?!',
  'dump-tokens.sh': 'touch "$1"\nfor end in $(seq $(wc -c)); do echo LETTER $((end - 1)) $end; done\n',
  'legwork.json': project('sh dump-tokens.sh first'),
  '.vscode/settings.json': JSON.stringify({ 'legwork.runCommands': true, 'legwork.allowedCommands': ['*'] }),
};
const viewport = { width: 1440, height: 900 };

describe('a lexer command in a trusted workspace', () => {
  const vscode = realVsCode({ files, viewport });
  const preview = previewPage(vscode);
  const dialog = (hasText) => vscode.page.locator('.monaco-dialog-box', { hasText });
  const press = (name) => dialog().getByRole('button', { name, exact: true }).click();
  const hasRun = (mark) => existsSync(join(vscode.folder, mark));

  it('is shown first, and does not run without consent', async () => {
    await vscode.open('words.y');
    await vscode.command('Legwork: Open Preview to the Side');
    await dialog('sh dump-tokens.sh first').waitFor();
    await vscode.screenshot('consent');
    await press('Cancel');
    await preview.find('.notice', 'you have not allowed it').waitFor();
    await preview.find('.verdict').waitFor();
    await vscode.screenshot('consent-declined');
    assert.equal(hasRun('first'), false);
  });

  it('gives the preview and the Testing view their tokens once it is allowed', async () => {
    await preview.press('Review…');
    await press('Allow');
    await preview.find('.notice').waitFor({ state: 'detached' });
    await preview.type('?!#');
    await preview.hasTree('word', 'word', 'word', 'LETTER');
    await preview.find('.verdict', 'Accepted').waitFor();
    await vscode.page.getByRole('tab', { name: 'Testing' }).click();
    const row = (name) => vscode.page.locator('.test-explorer').getByRole('treeitem', { name });
    await row(/^words\.y/).waitFor();
    await vscode.command('Test: Run All Tests');
    await row(/^words\.y \(Passed\)/).waitFor();
    await vscode.screenshot('consent-allowed');
    assert.equal(hasRun('first'), true);
  });

  it('asks again when it changes, and takes no stray key for consent', async () => {
    writeFileSync(join(vscode.folder, 'legwork.json'), project('sh dump-tokens.sh second'));
    await dialog('sh dump-tokens.sh second').waitFor();
    await vscode.page.keyboard.press('Enter');
    await vscode.editor('legwork.json').waitFor();
    assert.equal(hasRun('second'), false);
  });

  it('remembers the consent until it is taken back', async () => {
    await vscode.closeEditors();
    writeFileSync(join(vscode.folder, 'legwork.json'), files['legwork.json']);
    await vscode.reload();
    await preview.open('words.y');
    await preview.find('option', 'Lexer command').waitFor({ state: 'attached' });
    await vscode.command('Legwork: Forget Allowed Commands');
    await dialog('sh dump-tokens.sh first').waitFor();
  });
});

describe('a lexer command in an untrusted workspace', () => {
  const settings = { 'security.workspace.trust.startupPrompt': 'never' };
  const vscode = realVsCode({ files, viewport, settings, isTrusted: false });
  const preview = previewPage(vscode);

  it('is neither offered nor run', async () => {
    await preview.open('words.y');
    await preview.find('.notice', 'this workspace is not trusted').waitFor();
    assert.equal(await vscode.page.locator('.monaco-dialog-box').count(), 0);
    assert.equal(existsSync(join(vscode.folder, 'first')), false);
  });
});
