import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { basename, delimiter, join } from 'node:path';
import { name, version } from '../../package.json';
import { ROOT } from '../support/cli';
import { needsPrograms, scratchFolder } from '../support/tools';

describe('the installed command in headless Neovim', () => {
  needsPrograms('nvim', 'npm');
  const folder = scratchFolder();

  it('gives diagnostics, a hover and a definition', () => {
    const cwd = folder.path;
    const prefix = join(cwd, 'prefix');
    const npm = (...args) =>
      execFileSync('npm', [...args, '--ignore-scripts', '--offline', '--cache', join(cwd, 'cache')], {
        cwd,
        stdio: 'pipe',
      });
    npm('pack', ROOT);
    npm('install', '--global', '--prefix', prefix, `./${name}-${version}.tgz`);
    writeFileSync(join(cwd, 'sum.y'), "%token NUM SPARE\n%%\nsum: NUM | sum '+' NUM { $$ = $1 + $3; };\n");
    writeFileSync(join(cwd, 'sum.l'), '%%\n[0-9]+ return NUM;\n"+" return \'+\';\n');

    const homes = ['CONFIG', 'CACHE', 'DATA', 'STATE'].map((kind) => [`XDG_${kind}_HOME`, cwd]);
    const env = {
      ...process.env,
      ...Object.fromEntries(homes),
      PATH: join(prefix, 'bin') + delimiter + process.env.PATH,
    };
    execFileSync('nvim', ['--headless', '--clean', '-n', '-S', join(__dirname, 'session.lua')], {
      cwd,
      env,
      stdio: 'pipe',
      timeout: 100_000,
    });

    const { failure, diagnostics, hover, definitions } = JSON.parse(
      readFileSync(join(cwd, 'answers.json'), 'utf8'),
    );
    assert.equal(failure, undefined);
    assert.deepEqual(diagnostics, [{ line: 0, code: 'unused-token' }]);
    assert.match(hover, /`\$3` is the value of `NUM`/);
    const places = definitions.map(({ filename, lnum, col }) => `${basename(filename)}:${lnum}:${col}`);
    assert.deepEqual(places.sort(), ['sum.l:2:1', 'sum.y:1:8']);
  });
});
