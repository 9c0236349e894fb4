import assert from 'node:assert/strict';
import { chownSync, linkSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { commandLine } from '../support/cli';

const GRAMMAR = "%%\ns: 'a';\n";
const LEXER = 'word: $[a-z]+\n';

describe('the files that a command writes', () => {
  const { folder, write, run } = commandLine();
  const at = (name) => join(folder.path, name);
  const read = (name) => readFileSync(at(name), 'utf8');
  const COMMANDS = [
    ['graph', 'calc.y'],
    ['textmate', 'calc.legs'],
    ['generate', 'calc.legs', '--target', 'python'],
  ];
  before(() => {
    write('calc.y', GRAMMAR);
    write('calc.legs', LEXER);
    write('other.y.in', GRAMMAR);
    write('legwork.json', '{}');
    write('.vscode/settings.json', '{}');
    symlinkSync('calc.y', at('soft.dot'));
    linkSync(at('calc.legs'), at('hard.json'));
    symlinkSync('legwork.json', at('settings.py'));
  });

  for (const [command, output, reason] of [
    [0, 'calc.legs', 'a lexer'],
    [0, 'soft.dot', 'the input'],
    [0, 'other.y.in', 'a grammar'],
    [1, 'hard.json', 'the input'],
    [1, '.vscode/settings.json', 'a settings file'],
    [2, 'soft.dot', 'a grammar'],
    [2, 'settings.py', 'a settings file'],
  ])
    it(`${COMMANDS[command][0]} keeps ${output}, which is ${reason}`, () => {
      const old = read(output);
      const { status, stderr } = run([...COMMANDS[command], '-o', output]);
      assert.equal(status, 2);
      assert.ok(stderr.includes(`${output}: it is ${reason}`), stderr);
      assert.equal(read(output), old);
    });

  for (const command of [...COMMANDS, ['graph', 'calc.y', '--format', 'svg']])
    it(`${command.join(' ')} remarks on replacing another's file, and not its own`, () => {
      write('notes.txt', 'Buy milk.\n');
      assert.match(
        run([...command, '-o', 'notes.txt']).stderr,
        /Replaced notes.txt, which Legwork did not write/,
      );
      write('notes.txt', `${read('notes.txt')}\n`);
      assert.doesNotMatch(run([...command, '-o', 'notes.txt']).stderr, /Replaced/);
    });

  it('format keeps hard links and the owner', () => {
    const untidy = "%%\ns:    'a'   ;   \n";
    for (const name of ['linked.y', 'owned.y']) write(name, untidy);
    linkSync(at('linked.y'), at('twin.y'));
    if (process.getuid?.() === 0) chownSync(at('owned.y'), 1234, 1234);
    const ownerOf = ({ uid, gid }) => [uid, gid];
    const owner = ownerOf(statSync(at('owned.y')));
    assert.equal(run(['format', 'linked.y', 'owned.y']).status, 0);
    assert.notEqual(read('owned.y'), untidy);
    assert.equal(read('twin.y'), read('owned.y'));
    assert.deepEqual(ownerOf(statSync(at('owned.y'))), owner);
  });
});
