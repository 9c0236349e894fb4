import assert from 'node:assert/strict';
import { join } from 'node:path';
import { commandLine } from '../support/cli';
import { fixturePath } from '../support/fixtures';
import { grammar, lexer } from './support';

describe('legwork check with a lexer', () => {
  const cli = commandLine();
  const check = (args, cwd = cli.folder.path) => {
    const { status, stdout } = cli.run(['check', '--format', 'json', ...args], { cwd });
    const codes = ({ diagnostics }) =>
      diagnostics.filter(({ severity }) => severity !== 'hint').map(({ code }) => code);
    return [status, ...JSON.parse(stdout).files.map((file) => [file.path, ...codes(file)].join(' '))];
  };
  const pairs = fixturePath('pairs');

  it('gives a lexer that it finds an entry, once', () => {
    const [calc, scan] = [join('calc', 'calc.y'), join('calc', 'scan.l')];
    const entries = [`${calc} token-never-produced`, `${scan} token-not-in-grammar`];
    assert.deepEqual(check([calc], pairs), [0, ...entries]);
    assert.deepEqual(check(['--strict', scan, calc], pairs), [1, ...entries.toReversed()]);
    assert.deepEqual(check([scan], pairs), [0, entries[1]]);
  });

  it('takes names for Lemon from -D', () => {
    const folder = join(pairs, 'lemon');
    assert.deepEqual(check(['sum.y'], folder), [0, 'sum.y', 'sum.legs']);
    assert.deepEqual(check(['-DOTHER', '-D', 'NAMES=1', 'sum.y'], folder), [
      0,
      'sum.y token-never-produced',
      'sum.legs',
    ]);
  });

  it('prefers --lexer, and keeps --dialect from the other half', () => {
    cli.write('g.y', grammar('A B'));
    cli.write('g.l', lexer('A B'));
    cli.write('other.l', lexer('A'));
    const expected = [0, 'g.y token-never-produced', './other.l'];
    for (const dialect of ['bison', 'flex']) {
      assert.deepEqual(check(['g.y', '--lexer', './other.l', '--dialect', dialect]), expected);
    }
  });

  it('refuses a --lexer that is missing or no lexer', () => {
    cli.write('g.y', grammar('A B'));
    for (const [name, message] of [
      ['gone.l', /Cannot read gone\.l/],
      ['g.y', /Cannot use g\.y as a lexer/],
    ]) {
      const { status, stdout, stderr } = cli.run(['check', 'g.y', '--lexer', name]);
      assert.deepEqual([status, stdout], [2, '']);
      assert.match(stderr, message);
    }
  });
});
