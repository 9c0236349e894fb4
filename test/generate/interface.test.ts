import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { analyzeText } from '../support/analyze';
import { commandLine } from '../support/cli';
import { fixture } from '../support/fixtures';
import { languageServers } from '../support/language-client';
import { needsPrograms } from '../support/tools';
import { HOSTILE } from './jobs';
import { generated, loadTypeScript, rows, runPython } from './run';

const WORDS =
  '# Patterns\nword: $L+\nspace: $White_Space+ // @legwork.skip\nslash: [/*]\ncomment: /\\* $until(\\*/)\n';
const HOSTILE_TOKENS = [
  ['class', 0, 5, 'main'],
  ['def', 5, 8, '__proto__'],
  ['__proto__', 8, 17, 'main'],
];
const LINES = 'a\r\nb\rc\n\nd\u2028e';
const POSITIONS = [
  [0, 0],
  [0, 1],
  [0, 2],
  [1, 0],
  [1, 1],
  [2, 0],
  [2, 1],
  [3, 0],
  [4, 0],
  [4, 1],
  [4, 2],
  [4, 3],
];
const OPEN_COMMENTS = (count) => '/* '.repeat(count);

const words = () => analyzeText('words.legs', WORDS);
const hostile = () => analyzeText('coding=x\nthrow 1.legs', HOSTILE);

describe('a generated TypeScript lexer', () => {
  const cli = commandLine();

  /** How many bytes `use` reads of a text. */
  function reads(text, use) {
    let count = 0;
    use(new Proxy(Buffer.from(text), { get: (bytes, key) => (count++, bytes[key]) }));
    return count;
  }

  it('leaves out kinds, steps without objects, and finds lines', () => {
    const { lex, Lexer, Lines, SKIPPED, KINDS } = loadTypeScript(words());
    assert.deepEqual(rows(lex('a é ', { omit: SKIPPED })), [
      ['word', 0, 1, 'main'],
      ['word', 2, 3, 'main'],
    ]);
    const lexer = new Lexer(Buffer.from('é'));
    assert.deepEqual(
      [lexer.next(), lexer.kind, KINDS[lexer.kindIndex], lexer.end, lexer.next(), lexer.next()],
      [true, 'word', 'word', 2, false, false],
    );
    assert.deepEqual(
      POSITIONS.map((_, offset) => Object.values(new Lines(LINES).position(offset))),
      POSITIONS,
    );
    assert.deepEqual(new Lines(Buffer.from('é\r\néx')).position(6), { line: 1, column: 2 });
  });

  it('is lazy, and reads each byte a bounded number of times', () => {
    const { lex } = loadTypeScript(words());
    assert.ok(reads('a '.repeat(1000), (bytes) => lex(bytes).next()) < 10);
    const [short, long] = [500, 5000].map((count) => reads(OPEN_COMMENTS(count), (bytes) => [...lex(bytes)]));
    assert.ok(long < short * 11, `${short} and ${long} reads`);
  });

  it('passes tsc, and runs, whatever the names and the licence are', () => {
    const indented = analyzeText('a.legs', fixture('examples/blocks/blocks.legs'));
    const files = [hostile(), words(), indented, analyzeText('a.legs', '')].map((analysis, at) =>
      cli.write(`lexer${at}.ts`, generated(analysis, 'typescript')),
    );
    const flags =
      '--strict --noEmit --noUncheckedIndexedAccess --noUnusedLocals --erasableSyntaxOnly --lib es2015 --skipLibCheck';
    const tsc = [require.resolve('typescript/bin/tsc'), ...flags.split(' '), ...files];
    const { status, stdout } = spawnSync(process.execPath, tsc, { cwd: cli.folder.path, encoding: 'utf8' });
    assert.deepEqual({ status, stdout }, { status: 0, stdout: '' });
    assert.deepEqual(rows(loadTypeScript(hostile()).lex('classdef__proto__')), HOSTILE_TOKENS);
    assert.match(generated(hostile(), 'typescript'), /^\/\/ \| coding: nonsense\n\/\/ \| \*\/ throw 1;/m);
  });
});

describe('a generated Python lexer', () => {
  needsPrograms('python3');
  const run = (analysis, expression, ...texts) => runPython([{ analysis, expression, texts }])[0];

  it('leaves out kinds, and finds lines', () => {
    assert.deepEqual(run(words(), '[token.start for token in lex(text, omit=SKIPPED)]', '𐐀 b '), [[0, 2]]);
    assert.deepEqual(run(words(), '[Lines(text).position(at) for at in range(len(text) + 1)]', LINES), [
      POSITIONS,
    ]);
  });

  it('is lazy, and reads each character a bounded number of times', () => {
    const counted =
      'type("Counted", (str,), {"__getitem__": lambda self, at: reads.append(at) or text[at]})(text)';
    const reads = (use) => `(lambda reads: (${use}(lex(${counted})), len(reads))[1])([])`;
    assert.ok(run(words(), reads('next'), 'a '.repeat(1000))[0] < 10);
    const [short, long] = run(words(), reads('list'), OPEN_COMMENTS(500), OPEN_COMMENTS(5000));
    assert.ok(long < short * 11, `${short} and ${long} reads`);
  });

  it('compiles and runs, whatever the names and the licence are', () => {
    assert.deepEqual(run(hostile(), 'list(lex(text))', 'classdef__proto__'), [HOSTILE_TOKENS]);
  });
});

describe('legwork generate', () => {
  const cli = commandLine();
  const start = languageServers();
  const generate = (source, ...args) => cli.run(['generate', source, '--target', 'python', ...args]);

  it('prints, writes and checks the same text', () => {
    const source = cli.write('words.legs', WORDS);
    const text = generated(words(), 'python');
    assert.deepEqual(generate(join(cli.folder.path, source)), { status: 0, stdout: text, stderr: '' });
    assert.equal(generate(source, '-o', 'out/words.py', '--check').status, 1);
    assert.equal(generate(source, '-o', 'out/words.py').status, 0);
    assert.equal(readFileSync(join(cli.folder.path, 'out/words.py'), 'utf8'), text);
    assert.equal(generate(source, '-o', 'out/words.py', '--check').status, 0);
  });

  it('writes nothing for a lexer with errors, or a wrong call', () => {
    const { status, stderr } = generate(cli.write('bad.legs', 'a: x\nb: x\n'), '-o', 'bad.py');
    assert.equal(status, 1);
    assert.match(stderr, /ambiguous-tokens/);
    assert.ok(!existsSync(join(cli.folder.path, 'bad.py')));
    assert.equal(generate(cli.write('scan.l', '%%\na ;\n')).status, 2);
    assert.equal(generate(cli.write('own.legs', WORDS), '-o', './own.legs').status, 2);
    assert.equal(cli.run(['generate', 'own.legs', '--target', 'cobol']).status, 2);
  });

  it('is a request of the language server too', async () => {
    const client = await start();
    const uri = pathToFileURL(join(cli.folder.path, 'words.legs')).href;
    await client.open(uri, WORDS);
    const ask = (target) => client.request('legwork/generateLexer', { uri, target });
    assert.deepEqual(await ask('typescript'), { text: generated(words(), 'typescript') });
    assert.match((await ask('constructor')).failure, /typescript, python/);
  });
});
