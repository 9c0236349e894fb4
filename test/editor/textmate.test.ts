import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { copyFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { name, version } from '../../package.json';
import { follow, isTranscript, runInShell } from '../docs/examples';
import { readPage } from '../docs/pages';
import { commandLine, ROOT } from '../support/cli';
import { eventually } from '../support/eventually';
import { fixture } from '../support/fixtures';
import { realVsCode } from '../support/vscode';

const LEXER = fixture('examples/calc.legs');
const SAMPLE = 'let letter = (12.5 + größe) * 3\n/* a /* nested */\n   comment */ letter ? 7\n';

describe('generated highlighting and extensions in VS Code', () => {
  const { folder, write, run } = commandLine();

  function packagedExtension() {
    assert.equal(run(['textmate', write('calc.legs', LEXER), '--extension', 'calc']).status, 0);
    const vsix = join(folder.path, 'calc.vsix');
    const options = ['--no-dependencies', '--allow-missing-repository', '--skip-license', '-o', vsix];
    execFileSync(join(ROOT, 'node_modules/.bin/vsce'), ['package', ...options], {
      cwd: join(folder.path, 'calc'),
    });
    return vsix;
  }

  /** Follows the tutorial, but for the commands that only print. */
  function tutorialExtension() {
    const blocks = readPage('docs/tutorial.md').blocks.filter(
      (block) => !isTranscript(block) || block.value.includes('legwork extension'),
    );
    follow(blocks, folder.path);
    const { value } = blocks.findLast(({ lang }) => lang === 'sh');
    const { status, output } = runInShell(folder.path, `set -e; code() { echo "$PWD/$2"; }\n${value}`);
    assert.equal(status, 0, output);
    copyFileSync(join(folder.path, 'tiny.samples/accept/hello.tiny'), join(workbench.folder, 'hello.tiny'));
    return output.trim().split('\n').at(-1);
  }

  const workbench = realVsCode({
    viewport: { width: 1440, height: 900 },
    files: { 'calc.legs': LEXER, 'calc.y': fixture('examples/calc.y'), 'sample.calc': SAMPLE },
    extensions: () => [join(ROOT, `${name}-${version}.vsix`), packagedExtension(), tutorialExtension()],
  });

  it('colours a sample with the generated extension', async () => {
    await workbench.open('sample.calc');
    const spans = workbench.editor('sample.calc').locator('.view-line span span');
    await eventually(async () => {
      // VS Code gives up on a line after half a second, which loading a grammar can take, and never tries again.
      await workbench.command('Developer: Force Retokenize');
      const drawn = await spans.evaluateAll((all) =>
        all.map((span) => [span.textContent, getComputedStyle(span).color]),
      );
      const colourOf = (pattern) => drawn.find(([text]) => pattern.test(text))[1];
      assert.equal(new Set([/^let\s*$/, /letter/, /12\.5/, /nested/, /\?/].map(colourOf)).size, 5);
      assert.equal(colourOf(/comment/), colourOf(/nested/));
    });
    await workbench.screenshot('textmate-extension');
  });

  it("completes, checks, repairs and outlines the tutorial's language", async () => {
    const { page } = workbench;
    await workbench.open('hello.tiny');
    await workbench.command('Explorer: Focus on Outline View');
    await page.locator('.outline-tree .monaco-list-row', { hasText: 'x' }).waitFor();
    await workbench.goTo(5);
    await workbench.type('pr');
    await page
      .locator('.suggest-widget .monaco-list-row:has(.codicon-symbol-keyword)', { hasText: 'print' })
      .waitFor();
    await page.keyboard.press('Enter');
    await workbench.type(' x');
    await page.keyboard.press('Escape');
    const problems = await workbench.problems();
    const problem = problems.filter({ hasText: "Expected '+' or ';'" });
    await problem.waitFor();
    await workbench.goTo(5, 8);
    // VS Code cancels a slow request for the menu when it asks for the light bulb.
    const fix = page.locator('.action-widget .monaco-list-row.action', { hasText: 'Insert “;”' });
    await eventually(async () => {
      await page.keyboard.press('Control+.');
      await fix.waitFor({ timeout: 5000 });
    });
    await workbench.screenshot('tiny-extension');
    await page.keyboard.press('Enter');
    await workbench
      .editor('hello.tiny')
      .locator('.view-line', { hasText: /^print.x;$/ })
      .waitFor();
    await problem.waitFor({ state: 'detached' });
  });

  it('writes an extension by command', async () => {
    await workbench.open('calc.y');
    await workbench.command('Legwork: Generate Language Extension');
    for (const prompt of ["The language's name", 'Its folder']) {
      await workbench.page.locator('.quick-input-message', { hasText: prompt }).waitFor();
      await workbench.page.keyboard.press('Enter');
    }
    await workbench.page.getByText('Wrote an extension for .calc files').first().waitFor();
    assert.match(
      readFileSync(join(workbench.folder, 'calc-language/server.js'), 'utf8'),
      /foldingRangeProvider/,
    );
    await workbench.screenshot('extension-written');
  });

  it('writes a grammar by command, and again on save', async () => {
    const output = join(workbench.folder, 'calc.tmLanguage.json');
    await workbench.open('calc.legs');
    await workbench.command('Legwork: Generate TextMate Highlighting');
    await workbench.choose('Grammar');
    await workbench.page.locator('.quick-input-widget').getByRole('button', { name: 'OK' }).click();
    await workbench.page.getByRole('button', { name: 'Regenerate on Save' }).click();
    const settings = join(workbench.folder, '.vscode/settings.json');
    await eventually(() => assert.match(readFileSync(settings, 'utf8'), /calc\.tmLanguage\.json/));
    assert.match(readFileSync(output, 'utf8'), /storage\.type\.let/);

    await workbench.goTo(LEXER.split('\n').indexOf('let') + 1, 4);
    await workbench.type(' // @legwork.scope markup.bold ');
    await workbench.page.keyboard.press('Control+S');
    await eventually(() => assert.match(readFileSync(output, 'utf8'), /markup\.bold\.let/));
  });
});
