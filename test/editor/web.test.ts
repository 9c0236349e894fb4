import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { name, publisher } from '../../package.json';
import { exampleFiles, previewPage } from '../support/preview-page';
import { realVsCode } from '../support/vscode';

describe("the extension in VS Code's web worker", () => {
  const vscode = realVsCode({
    files: {
      ...exampleFiles(),
      'sum/sum.y': "%token NUMBER\n%%\ne: NUMBER\n | e '+' e;\n",
      'run/words.y': '%token LETTER\n%%\nword: LETTER;\n',
      'run/legwork.json': JSON.stringify({ commands: { 'words.y': { lexer: 'touch ran' } } }),
    },
    settings: { 'remote.extensionKind': { [`${publisher}.${name}`]: ['web'] } },
    viewport: { width: 1440, height: 900 },
  });
  const preview = previewPage(vscode);
  const status = (hasText) => vscode.page.locator('.statusbar-item', { hasText });

  it('shows a conflict, and fixes it', async () => {
    await vscode.open('sum.y');
    const squiggle = vscode.squiggles('sum.y', 'warning').first();
    await vscode.hover(squiggle, 'shift/reduce');
    await vscode.screenshot('web-conflict');
    await vscode.dismissHover();
    await vscode.goTo(4, 5);
    await vscode.openQuickFixes();
    await vscode.page.locator('.action-widget .focused', { hasText: "Declare '+' left" }).waitFor();
    await vscode.page.keyboard.press('Enter');
    await squiggle.waitFor({ state: 'detached' });
    await vscode.command('File: Save');
    await vscode.page.locator('.tab.dirty').waitFor({ state: 'detached' });
  });

  it('pairs a grammar with a lexer that is not open, and follows that file', async () => {
    await preview.open('json.y');
    await preview.type('[1, true]');
    await preview.find('.verdict', 'Accepted').waitFor();
    await preview.show('Highlighting');
    await preview.find('.scope', 'constant.numeric').first().waitFor();
    await vscode.editor('json.y').locator('.view-line').first().click();
    await status('Lexer: json.l').waitFor();
    await vscode.screenshot('web-preview');
    const lexer = join(vscode.folder, 'json/json.l');
    writeFileSync(lexer, readFileSync(lexer, 'utf8').replace(/^.*true.*\n/m, ''));
    await vscode.squiggles('json.y', 'warning').first().waitFor();
  });

  it('draws an automaton', async () => {
    await vscode.closeEditors();
    await vscode.open('dangling-else.y');
    await vscode.command('Legwork: Open Pictures to the Side');
    await vscode.webview().getByRole('tab', { name: 'Automaton' }).click();
    await vscode.webview().locator('svg text', { hasText: 'State 0' }).first().waitFor();
    await vscode.screenshot('web-picture');
  });

  it('writes an extension through the editor', async () => {
    await vscode.closeEditors();
    await vscode.open('calc.legs');
    await vscode.command('Legwork: Generate TextMate Highlighting');
    await vscode.page.getByPlaceholder('What to generate').waitFor();
    await vscode.choose('Extension');
    await vscode.page.getByText('Generate the Extension').waitFor();
    await vscode.page.keyboard.press('Enter');
    await vscode.page.locator('.notification-toast', { hasText: 'Wrote' }).waitFor();
    const manifest = JSON.parse(readFileSync(join(vscode.folder, 'calc-syntax/package.json'), 'utf8'));
    assert.equal(manifest.contributes.grammars[0].scopeName, 'source.calc');
  });

  it("writes a language's extension, with its server", async () => {
    await vscode.open('calc.y');
    await status('Lexer: calc.legs').waitFor();
    await vscode.command('Legwork: Generate Language Extension');
    for (const prompt of ["The language's name", 'Its folder']) {
      await vscode.page.locator('.quick-input-message', { hasText: prompt }).waitFor();
      await vscode.page.keyboard.press('Enter');
    }
    await vscode.page.getByText('Wrote an extension for .calc files').first().waitFor();
    assert.match(
      readFileSync(join(vscode.folder, 'calc-language/server.js'), 'utf8'),
      /foldingRangeProvider/,
    );
  });

  it('opens an example', async () => {
    await vscode.closeEditors();
    await vscode.command('Legwork: Open an Example');
    await vscode.page.getByPlaceholder('Open a copy of an example').waitFor();
    await vscode.choose('A calculator');
    await status('Lexer: calc.legs').waitFor();
  });

  it('has a page with no broken image or link', async () => {
    await vscode.closeEditors();
    await vscode.command('Extensions: Show Installed Extensions');
    await vscode.page.locator('.extension-list-item .name', { hasText: 'Legwork' }).click();
    await vscode.webview().getByRole('heading', { name: 'First steps' }).waitFor();
    await vscode.screenshot('extension-page');
    assert.equal(
      await vscode.webview().locator('img, a[href]:not([href^="https:"], [href^="#"])').count(),
      0,
    );
  });

  it('says that it cannot start a program', async () => {
    await preview.open('words.y');
    await preview.find('.notice', 'cannot start a program in a browser').waitFor();
  });
});
