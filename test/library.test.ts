import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { check, format, parse, textmate, tokens } from '../server/src/library/library';
import { commandLine } from './support/cli';
import { fixture } from './support/fixtures';
import { AMBIGUOUS_SUM } from './support/samples';

describe('the library', () => {
  const { folder, write, run } = commandLine();
  const disk = { readFile: (path) => readFileSync(path, 'utf8'), readDirectory: readdirSync };
  const saved = (name, text) => ({ path: join(folder.path, write(name, text)), text });
  const printed = (args, input = undefined) =>
    JSON.parse(run([...args, '--format', 'json'], { input }).stdout);
  const GRAMMAR = '%token NUM WORD\n%%\ns: NUM | s WORD;\n';
  const LEXER = '%%\n[0-9]+ return NUM;\n" " ;\n';

  it('checks a text as the command checks the file', async () => {
    for (const file of [
      saved('sum.y', AMBIGUOUS_SUM),
      saved('typo.y', '%%\ns: t;\n'),
      saved('mark.y', `\ufeff${GRAMMAR}`),
      saved('notes.txt', 'Hello'),
    ]) {
      const [expected] = printed(['check', file.path, '--explain']).files;
      assert.deepEqual(await check({ ...file, explain: true }), expected);
    }
  });

  it('reads no other file unless it is given a way to', async () => {
    const [grammar, lexer] = [saved('pair/g.y', GRAMMAR), saved('pair/scan.l', LEXER)];
    write('pair/legwork.json', '{ "severities": { "token-never-produced": "error" } }');
    const severities = async (more) =>
      (await check({ ...grammar, ...more })).diagnostics.map(({ severity }) => severity);
    assert.deepEqual([await severities({}), await severities({ lexer })], [[], ['warning']]);
    assert.deepEqual(await check({ ...grammar, ...disk }), printed(['check', grammar.path]).files[0]);
    assert.deepEqual(await severities(disk), ['error']);
  });

  it('takes a dialect and defines', async () => {
    const text = 's ::= A.\n%ifdef MORE\ns ::= missing.\n%endif\n';
    const count = async (defines) =>
      (await check({ path: 'rules', text, dialect: 'lemon', defines })).diagnostics.length;
    assert.deepEqual([await count([]), await count(['MORE'])], [0, 1]);
  });

  it("gives a lexer's dialect to the lexer", async () => {
    const lexer = { path: 'g.lex', text: 'num: 1\nword: x\n' };
    assert.ok((await parse({ path: 'g.y', text: GRAMMAR, lexer, dialect: 'legs', input: '1x' })).accepted);
  });

  it('gives the tokens, trees, errors and TextMate grammar that the commands print', async () => {
    const grammar = saved('calc/calc.y', fixture('examples/calc.y'));
    const lexer = saved('calc/calc.legs', fixture('examples/calc.legs'));
    for (const input of ['1 + 2 * é', '(1 + 2) * 3\n', '']) {
      assert.deepEqual(await tokens({ ...lexer, input }), printed(['tokens', lexer.path, '-'], input));
      assert.deepEqual(
        await parse({ ...grammar, lexer, input }),
        printed(['parse', grammar.path, '-'], input),
      );
    }
    assert.deepEqual(
      await textmate({ ...lexer, scope: 'source.x' }),
      JSON.parse(run(['textmate', lexer.path, '--scope', 'source.x']).stdout),
    );
  });

  it('formats a text as the command formats the file', async () => {
    const file = saved('untidy.y', "\ufeff%%\ns:   'a'    'b'|'c';\n");
    run(['format', file.path]);
    assert.notEqual(readFileSync(file.path, 'utf8'), file.text);
    assert.equal(await format(file), readFileSync(file.path, 'utf8'));
  });

  for (const [call, message] of [
    [() => check({ path: 'a.y' }), /"text" must be a string/],
    [() => check({ path: 'a.y', text: '', readFile: async () => '' }), /must be synchronous/],
    [() => check(undefined), /"path" must be a string/],
    [() => check({ path: 'a.y', text: '', dialect: 'antlr' }), /no dialect antlr\. There are bison/],
    [() => tokens({ path: 'a.y', text: GRAMMAR, input: '' }), /Cannot use a\.y as a lexer\. It is a grammar/],
    [() => tokens({ path: 'a.l', text: LEXER }), /"input" must be a string/],
    [
      () => parse({ path: 'a.y', text: '%%\ns: t;\n', input: '' }),
      /Cannot use a\.y as a grammar\. Line 2: t is not/,
    ],
    [
      () => parse({ path: 'a.y', text: GRAMMAR, lexer: { path: 'a.l', text: '%%\n( ;\n' }, input: '' }),
      /Cannot use a\.l as a lexer\. Line 2/,
    ],
    [
      () => parse({ path: 'a.y', text: GRAMMAR, lexer: { path: 'b.y', text: GRAMMAR }, input: '' }),
      /Cannot use b\.y as a lexer\. It is a grammar/,
    ],
    [() => textmate({ path: 'a.l', text: LEXER, scope: 'a b' }), /no scope name/],
    [() => format({ path: 'a.y', text: '%%\ns: {' }), /Line 2 cannot be read/],
  ]) {
    it(`rejects with ${message}`, () => assert.rejects(call, message));
  }
});
