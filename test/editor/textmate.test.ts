import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { name, version } from '../../package.json';
import { commandLine, ROOT } from '../support/cli';
import { fixture } from '../support/fixtures';
import { realVsCode } from '../support/vscode';

const LEXER = fixture('examples/calc.legs');
const SAMPLE = 'let letter = (12.5 + größe) * 3\n/* a /* nested */\n   comment */ letter ? 7\n';

describe('TextMate highlighting in VS Code', () => {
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

  const workbench = realVsCode({
    files: { 'calc.legs': LEXER, 'sample.calc': SAMPLE },
    extensions: () => [join(ROOT, `${name}-${version}.vsix`), packagedExtension()],
  });

  async function eventually(check) {
    for (let tries = 0; !(await check()); tries++) {
      assert.ok(tries < 150, `Still false: ${check}`);
      await setTimeout(200);
    }
  }

  it('colours a sample with the generated extension', async () => {
    await workbench.open('sample.calc');
    const spans = workbench.editor('sample.calc').locator('.view-line span span');
    const colourOf = (text) =>
      spans
        .filter({ hasText: text })
        .first()
        .evaluate((span) => getComputedStyle(span).color);
    const colours = () => Promise.all([/^let\s*$/, /letter/, /12\.5/, /nested/, /\?/].map(colourOf));
    await eventually(async () => new Set(await colours()).size === 5);
    assert.equal(await colourOf(/comment/), await colourOf(/nested/));
    await workbench.screenshot('textmate-extension');
  });

  it('writes a grammar by command, and again on save', async () => {
    const output = join(workbench.folder, 'calc.tmLanguage.json');
    await workbench.open('calc.legs');
    await workbench.command('Legwork: Generate TextMate Highlighting');
    await workbench.choose('Grammar');
    await workbench.page.locator('.quick-input-widget').getByRole('button', { name: 'OK' }).click();
    await workbench.page.getByRole('button', { name: 'Regenerate on Save' }).click();
    const settings = join(workbench.folder, '.vscode/settings.json');
    await eventually(
      () => existsSync(settings) && readFileSync(settings, 'utf8').includes('calc.tmLanguage.json'),
    );
    assert.match(readFileSync(output, 'utf8'), /storage\.type\.let/);

    await workbench.goTo(LEXER.split('\n').indexOf('let') + 1, 4);
    await workbench.type(' // @legwork.scope markup.bold ');
    await workbench.page.keyboard.press('Control+S');
    await eventually(() => readFileSync(output, 'utf8').includes('markup.bold.let'));
  });
});
