import assert from 'node:assert/strict';
import { commandLine } from '../support/cli';
import { AMBIGUOUS_SUM, CLEAN_SUM, DEAD_TOKEN_LEXER, UNDEFINED_SYMBOL } from '../support/samples';

describe('legwork check', () => {
  const { write, run } = commandLine();
  before(() => {
    write('clean.y', CLEAN_SUM);
    write('conflict.y', AMBIGUOUS_SUM);
    write('broken.y', UNDEFINED_SYMBOL);
    write('dead.legs', DEAD_TOKEN_LEXER);
  });

  it('prints one line for a clean file', () => {
    const stdout = 'clean.y: 6 states, no conflicts, deterministic by precedence; no problems\n';
    assert.deepEqual(run(['check', 'clean.y']), { status: 0, stdout, stderr: '' });
  });

  it('prints the place, the source line and a caret', () => {
    const [headline, ...rest] = run(['check', 'broken.y']).stdout.split('\n');
    assert.match(headline, /^broken\.y:3:10: error: .*missing.* \[undefined-symbol\]$/);
    assert.deepEqual(rest.slice(0, 2), ['    3 | sum: NUM missing;', '      |          ^~~~~~~']);
  });

  it('prints related places, and the counts', () => {
    assert.match(run(['check', 'dead.legs']).stdout, /^dead\.legs:2:\d+: note: /m);
    assert.match(
      run(['check', 'conflict.y']).stdout,
      /^conflict\.y: 6 states, 1 shift\/reduce conflict, not LR\(1\); 1 warning\n$/m,
    );
  });

  for (const [args, status] of [
    [['conflict.y'], 0],
    [['conflict.y', '--strict'], 1],
    [['clean.y', '--strict'], 0],
    [['broken.y', 'clean.y'], 1],
    [['broken.y', '--format', 'json'], 1],
    [['absent.y', 'broken.y'], 2],
  ]) {
    it(`exits with ${status} for ${args.join(' ')}`, () =>
      assert.equal(run(['check', ...args]).status, status));
  }

  it('prints JSON with an entry for each file', () => {
    const [grammar, lexer] = JSON.parse(
      run(['check', '--format=json', 'conflict.y', 'dead.legs']).stdout,
    ).files;
    assert.deepEqual([grammar.path, grammar.dialect], ['conflict.y', 'bison']);
    assert.deepEqual(grammar.stats, { states: 6, shiftReduce: 1, reduceReduce: 0 });
    assert.deepEqual(
      grammar.conflicts.map(({ kind, token }) => [kind, token]),
      [['shift-reduce', "'+'"]],
    );
    assert.deepEqual(
      lexer.diagnostics.map(({ code, range }) => [code, range.start.line]),
      [['unreachable-token', 3]],
    );
  });

  it('names each file that it cannot read, and checks the rest', () => {
    const { stdout, stderr } = run(['check', 'absent.y', 'clean.y/x.y', 'clean.y', '--format', 'json']);
    assert.equal(
      stderr,
      'legwork: Cannot read absent.y: no such file.\nlegwork: Cannot read clean.y/x.y: a part of the path is not a folder.\n',
    );
    assert.deepEqual(
      JSON.parse(stdout).files.map(({ path }) => path),
      ['clean.y'],
    );
  });

  it('lets --dialect override the extension', () => {
    const { stdout } = run([
      'check',
      write('lexer.y', DEAD_TOKEN_LEXER),
      '--dialect',
      'legs',
      '--format',
      'json',
    ]);
    assert.equal(JSON.parse(stdout).files[0].dialect, 'legs');
  });

  it('gives the same positions for a UTF-16 file with CRLF', () => {
    write('saved.y', Buffer.from(`\ufeff${UNDEFINED_SYMBOL.replaceAll('\n', '\r\n')}`, 'utf16le'));
    assert.match(run(['check', 'saved.y']).stdout, /^saved\.y:3:10: error: /m);
  });
});
