import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, lstatSync, openSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { paintFor } from '../../server/src/cli/colour';
import { commandLine, LEGWORK } from '../support/cli';
import { WORDS_LEXER } from '../support/samples';

describe('terminal output', () => {
  const { folder, write, run } = commandLine();
  const longOutput = ['tokens', 'words.legs', 'long.txt', '--format', 'json'];
  before(() => {
    write('words.legs', WORDS_LEXER);
    write('long.txt', 'word '.repeat(50_000));
  });

  it('arrives whole when it is long', () => {
    assert.equal(JSON.parse(run(longOutput).stdout).tokens.length, 100_000);
  });

  it('goes through a link to a file that is yet to be written', () => {
    symlinkSync('target.py', join(folder.path, 'link.py'));
    assert.equal(run(['generate', 'words.legs', '--target', 'python', '-o', 'link.py']).status, 0);
    assert.ok(lstatSync(join(folder.path, 'link.py')).isSymbolicLink());
    assert.match(readFileSync(join(folder.path, 'target.py'), 'utf8'), /def lex/);
  });

  it('stops quietly when the reader closes the pipe', async () => {
    const child = spawn(process.execPath, [LEGWORK, ...longOutput], { cwd: folder.path });
    const complaints = child.stderr.toArray();
    child.stdout.once('data', () => child.stdout.destroy());
    const [status] = await once(child, 'close');
    assert.deepEqual({ status, stderr: (await complaints).join('') }, { status: 0, stderr: '' });
  });

  it('says so when it cannot be written', () => {
    const readOnly = openSync(join(folder.path, 'long.txt'), 'r');
    const { status, stderr } = run(longOutput, { stdio: ['ignore', readOnly, 'pipe'] });
    closeSync(readOnly);
    assert.equal(status, 2);
    assert.match(stderr, /^legwork: Cannot write the results: .*\n$/);
  });

  it('holds no control character from a file or an argument', () => {
    const controls = '\x1b[2J\x07\x9b1m\u202e';
    write('controls.y', `%%\nsum: missing /* ${controls} */ ${controls};`);
    for (const args of [
      ['check', 'controls.y'],
      ['check', `${controls}.y`],
      ['check', `--${controls}`],
      ['tokens', 'words.legs', 'controls.y'],
      ['tokens', 'words.legs', 'controls.y', '--format', 'json'],
    ]) {
      const { stdout, stderr } = run(args);
      assert.match(stdout + stderr, /\\u001b/);
      assert.doesNotMatch((stdout + stderr).replaceAll('\n', ''), /[\p{Cc}\p{Bidi_Control}]/u);
    }
  });

  it('is coloured only on a terminal that wants colour', () => {
    const red = (isTTY, environment) => paintFor({ isTTY }, environment)('red', 'x');
    assert.equal(red(true, {}), '\x1b[1;31mx\x1b[0m');
    assert.deepEqual(
      [red(false, {}), red(true, { NO_COLOR: '1' }), red(true, { TERM: 'dumb' })],
      ['x', 'x', 'x'],
    );
  });
});
