import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { eventually } from '../support/eventually';
import { realVsCode } from '../support/vscode';

describe('a first run in an untrusted workspace', () => {
  const vscode = realVsCode({
    files: { 'spare.y': '%token A SPARE\n%%\ns: A;\n' },
    settings: { 'security.workspace.trust.startupPrompt': 'never' },
    isTrusted: false,
    viewport: { width: 1440, height: 900 },
  });
  const titleButton = (name) => vscode.page.locator('.editor-actions').getByRole('button', { name });

  it('checks a file, and a click on the code opens its entry in the docs', async () => {
    await vscode.page.locator('.statusbar-item', { hasText: 'Restricted Mode' }).waitFor();
    await vscode.open('spare.y');
    // The lens moves the line when it comes.
    await vscode.page.locator('.codelens-decoration', { hasText: 'states' }).waitFor();
    const hover = await vscode.hover(vscode.squiggles('spare.y', 'warning').first(), 'unused-token');
    const releaseStyles = await vscode.holdWebviewStyles();
    await hover.locator('a', { hasText: 'unused-token' }).click();
    const heading = vscode.webview().locator('h2#unused-token');
    await heading.waitFor();
    // Style sheets that come after the text change the page's height.
    await releaseStyles();
    const frame = await (await heading.elementHandle()).ownerFrame();
    await frame.waitForFunction(() => document.readyState === 'complete');
    await eventually(async () => {
      const top = await heading.evaluate((node) => node.getBoundingClientRect().top);
      assert.ok(Math.abs(top) < 100, `The heading is at ${top} px.`);
    });
    await vscode.screenshot('first-run-docs');

    await vscode.webview().getByRole('link', { name: 'Related diagnostics' }).click();
    await vscode.webview().getByRole('heading', { name: 'Grammar diagnostics' }).waitFor();
    await vscode.closeEditors();
  });

  it('follows a new legwork.json, and checks it against the schema', async () => {
    await vscode.open('spare.y');
    const write = (text) => writeFileSync(join(vscode.folder, 'legwork.json'), text);
    write('{ "severities": { "unused-token": "error" } }');
    await vscode.squiggles('spare.y', 'error').first().waitFor();
    write('{ "lexer": {} }');
    await vscode.page.getByRole('treeitem', { name: 'legwork.json' }).click();
    await vscode.hover(vscode.squiggles('legwork.json', 'warning').first(), 'Property lexer is not allowed');
    await vscode.dismissHover();
    await vscode.closeEditors();
  });

  it('opens a copy of an example from the walkthrough', async () => {
    await vscode.command('Welcome: Open Walkthrough');
    await vscode.page.getByPlaceholder(/Select a walkthrough/).waitFor();
    await vscode.choose('Get Started with Legwork');
    const button = vscode.page.getByRole('button', { name: 'Open the Dangling Else' });
    await button.waitFor();
    await vscode.screenshot('first-run-walkthrough');
    await button.click();
    await vscode.squiggles('dangling-else.y', 'warning').first().waitFor();
    assert.match(await vscode.editor('dangling-else.y').getAttribute('data-uri'), /globalStorage/);
    await vscode.screenshot('first-run-example');
    const ticks = vscode.page.locator('.getting-started-step .codicon.complete');
    await ticks.first().waitFor();
    assert.equal(await ticks.count(), 1);
  });

  it('has commands in the title bar', async () => {
    // Only the active group shows them, and the walkthrough may take the focus back when it ticks a step.
    await vscode.page.getByRole('tab', { name: /^dangling-else\.y/ }).click();
    await titleButton(/Open Preview to the Side/).waitFor();
    await titleButton(/Open Pictures to the Side/).waitFor();
    await titleButton(/List the Parser's States/).click();
    await vscode.page
      .locator('.view-line', { hasText: /State\s0/ })
      .first()
      .waitFor();
    await vscode.closeEditors();
  });

  it('previews an example with its lexer', async () => {
    await vscode.command('Welcome: Open Walkthrough');
    await vscode.page.getByPlaceholder(/Select a walkthrough/).waitFor();
    await vscode.choose('Get Started with Legwork');
    await vscode.page.locator('.getting-started-step', { hasText: 'Try a grammar on a sample' }).click();
    await vscode.page.getByRole('button', { name: 'Preview the Calculator' }).click();
    await vscode.webview().getByText('program').first().waitFor();
    assert.ok(await vscode.page.getByText('Type an input, and see its tokens').isVisible());
    await vscode.screenshot('first-run-preview');
    await vscode.page.getByRole('tab', { name: /^calc\.y/ }).click();
    await vscode.page.locator('.statusbar-item', { hasText: 'Lexer: calc.legs' }).waitFor();
  });

  it("keeps what to try in view beside the example, where VS Code hides a step's page", async () => {
    await vscode.page.locator('.getting-started-step', { hasText: 'Keep the lexer in step' }).click();
    await vscode.page.getByRole('button', { name: 'Open the JSON Lexer' }).click();
    await vscode.editor('json.l').waitFor();
    await vscode.page.locator('.getting-started-step.expanded').getByText('Misspell a token').waitFor();
    await vscode.screenshot('first-run-pairing');
  });
});
