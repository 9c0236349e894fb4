import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { rename } from '../../server/src/features/navigation/rename';
import { isFailure } from '../../server/src/text/failure';
import { needsPrograms, scratchFolder } from '../support/tools';
import { run } from './generated';
import { editing } from './support';

const grammarWith = (tokens, head = '') =>
  `%{\nint yylex(void);\nvoid yyerror(const char *);\n%}\n${head}\n%token ${tokens.join(' ')}\n%%\ns: ${tokens.join(' | ')};\n`;
const lexerWith = (tokens, modes) =>
  `%option stack\n%{\n#include "a.tab.h"\n%}\n%x ${modes.join(' ')}\n%%\n${tokens.map((token, at) => `k${at} return ${token};\n`).join('')}`;

function accepts(files) {
  const { at } = editing(files);
  return (name) => !isFailure(rename(...at, name));
}

describe('names that generated code defines', () => {
  const asToken = () =>
    accepts({ 'a.y': grammarWith(['‸A']).replace('s: ‸', 's: '), 'a.l': lexerWith(['A'], ['M']) });
  const asMode = () => accepts({ 'a.y': grammarWith(['A']), 'a.l': lexerWith(['A'], ['‸M']) });

  it('are refused, and everyday names are not', () => {
    for (const isAccepted of [asToken(), asMode()]) {
      assert.deepEqual('BEGIN ECHO REJECT YYACCEPT FILE input'.split(' ').filter(isAccepted), []);
      for (const name of 'END ELSE EQ PRINT SCAN INT INTEGER STRING IN name'.split(' '))
        assert.ok(isAccepted(name), name);
    }
  });

  it('depend on the language, the prefixes and the scope', () => {
    const under = (head) => accepts({ 'a.y': `${head}\n%token ‸A\n%%\ns: A;\n` });
    assert.deepEqual(['package', 'FILE'].map(under('%language "Java"')), [false, true]);
    assert.deepEqual(['ECHO', 'FILE'].map(under('%language "c++"')), [false, true]);
    assert.deepEqual(['CALCSTYPE', 'calclex', 'CALC'].map(under('%define api.prefix {calc}')), [
      false,
      false,
      true,
    ]);
    assert.ok(under('%define api.token.prefix {T_}')('BEGIN'));
    const rule = accepts({
      'a.y': "%define api.value.type union\n%type <int> s\n%%\n‸s: 'a' { $$ = 1; };\n",
    });
    assert.deepEqual(['YYACCEPT', 'while', 'input'].map(rule), [false, false, true]);
  });

  describe('with the compiler', () => {
    needsPrograms('bison', 'flex', 'gcc');
    const folder = scratchFolder();

    /** Without the C library's extensions, which differ between systems. */
    function compile(tokens, modes, ...flags) {
      writeFileSync(join(folder.path, 'a.y'), grammarWith(tokens));
      writeFileSync(join(folder.path, 'a.l'), lexerWith(tokens, modes));
      run(folder.path, 'bison', ['-d', 'a.y']);
      run(folder.path, 'flex', ['a.l']);
      return run(folder.path, 'gcc', ['-std=c11', '-w', ...flags, 'a.tab.c', 'lex.yy.c']);
    }

    it('every word of the generated code that is accepted still compiles', () => {
      const code = compile(['A'], ['M'], '-E', '-P', '-dD');
      const words = [...new Set(code.match(/\b[A-Za-z]\w*/g))].filter((word) => !['A', 'M'].includes(word));
      const [tokens, modes] = [words.filter(asToken()), words.filter(asMode())];
      assert.ok(tokens.length > modes.length && modes.length > 0 && words.length > 500);
      compile(tokens, ['M'], '-fsyntax-only');
      compile(['A'], modes, '-fsyntax-only');
    });
  });
});
