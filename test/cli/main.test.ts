import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { version } from '../../package.json';
import { commandLine, LEGWORK } from '../support/cli';

describe('legwork', () => {
  const { run } = commandLine();

  it('prints its version and its help', () => {
    assert.deepEqual(run(['--version']), { status: 0, stdout: `${version}\n`, stderr: '' });
    const { status, stdout } = run(['check', '--help']);
    assert.equal(status, 0);
    assert.match(stdout, /--strict/);
  });

  for (const [args, cause] of [
    [[], /Usage: legwork/],
    [['chek'], /Did you mean check/],
    [['check'], /missing required argument/],
    [['check', 'a.y', '--format', 'xml'], /Allowed choices are text, json/],
    [['check', 'a.y', '--dialect', 'antlr'], /Allowed choices are bison/],
    [['tokens', 'absent.legs', '-'], /Cannot read absent\.legs: no such file/],
  ]) {
    it(`explains the wrong call "${args.join(' ')}" and exits with 2`, () => {
      const { status, stdout, stderr } = run(args);
      assert.deepEqual({ status, stdout }, { status: 2, stdout: '' });
      assert.match(stderr, cause);
      assert.doesNotMatch(stderr, /^\s+at /m);
    });
  }

  it('keeps the protocol library out of the file that every command loads', () => {
    assert.equal(readFileSync(LEGWORK, 'utf8').includes('textDocument/didOpen'), false);
  });
});
