import assert from 'node:assert/strict';
import { closeSync, openSync } from 'node:fs';
import { commandLine } from '../support/cli';
import { CLEAN_SUM, WORDS_LEXER } from '../support/samples';

describe('legwork tokens', () => {
  const { folder, write, run } = commandLine();
  before(() => write('words.legs', WORDS_LEXER));

  it('prints a line for each token of a file', () => {
    const { status, stdout } = run(['tokens', 'words.legs', write('input.txt', 'ab\ncd')]);
    assert.equal(status, 0);
    assert.equal(
      stdout.replace(/ +/g, ' '),
      '1:1 main word "ab"\n1:3 main invalid "\\n"\n2:1 main word "cd"\n',
    );
  });

  it('reads - as standard input, and counts UTF-16 units', () => {
    const { stdout } = run(['tokens', 'words.legs', '-', '--format', 'json'], { input: '😀ab' });
    assert.deepEqual(JSON.parse(stdout).tokens, [
      { kind: 'invalid', start: 0, end: 2, text: '😀', mode: 'main', skipped: false },
      { kind: 'word', start: 2, end: 4, text: 'ab', mode: 'main', skipped: false },
    ]);
  });

  it('prints an empty list for an empty input', () => {
    const { stdout } = run(['tokens', 'words.legs', '-', '--format', 'json'], { input: '' });
    assert.deepEqual(JSON.parse(stdout), { tokens: [] });
  });

  it("exits with 1 and shows the lexer's errors on standard error", () => {
    const { status, stderr } = run(['tokens', write('broken.legs', '# Patterns\nword: [a\n'), '-'], {
      input: 'a',
    });
    assert.equal(status, 1);
    assert.match(stderr, /^broken\.legs:2:\d+: error: /);
  });

  it('refuses a folder as standard input', () => {
    const descriptor = openSync(folder.path, 'r');
    const result = run(['tokens', 'words.legs', '-'], { stdio: [descriptor, 'pipe', 'pipe'] });
    closeSync(descriptor);
    assert.deepEqual(result, {
      status: 2,
      stdout: '',
      stderr: 'legwork: Cannot read standard input: it is a folder.\n',
    });
  });

  it('refuses a grammar', () => {
    const stderr = 'legwork: Cannot use sum.y as a lexer. It is a grammar.\n';
    assert.deepEqual(run(['tokens', write('sum.y', CLEAN_SUM), '-']), { status: 2, stdout: '', stderr });
  });
});
