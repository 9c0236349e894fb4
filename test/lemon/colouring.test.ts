import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createOnigScanner, createOnigString, loadWASM } from 'vscode-oniguruma';
import { INITIAL, Registry } from 'vscode-textmate';

describe('Lemon colouring', () => {
  let grammar;
  before(async () => {
    await loadWASM(readFileSync(require.resolve('vscode-oniguruma/release/onig.wasm')));
    const pathOf = (scope) => join(__dirname, `../../syntaxes/${scope.split('.')[1]}.tmLanguage.json`);
    grammar = await new Registry({
      onigLib: Promise.resolve({ createOnigScanner, createOnigString }),
      loadGrammar: async (scope) => JSON.parse(readFileSync(pathOf(scope), 'utf8')),
    }).loadGrammar('source.lemon');
  });

  // The word is on the last line.
  for (const [text, word, scope] of [
    ['expr(A) ::= NUM(B).', 'expr', 'entity.name.function.rule'],
    ['expr(A) ::= NUM(B).', 'B', 'variable.parameter.label'],
    ['expr ::= PLUS|MINUS term. [NOT]', 'MINUS', 'support.type.token'],
    ['a ::= B. { return "}"; }', 'return', 'keyword.control.c'],
    ['a ::= B\nnext ::= C.', 'next', 'entity.name.function.rule'],
    ['a ::= B. next ::= C.', 'next', 'entity.name.function.rule'],
    ['Sum ::= NUM(n). n + 1 // more', '1', 'constant.numeric.c'],
    ['%if !SMALL', 'SMALL', 'entity.name.function.preprocessor'],
    ['%include <a.h>', '<a.h>', 'string.quoted'],
    ['%capture_errors a end_before(B).', 'end_before', 'keyword.other'],
  ]) {
    it(`${word} in ${JSON.stringify(text)} is ${scope}`, () => {
      const lines = text.split('\n');
      const { tokens } = lines.reduce(({ ruleStack }, line) => grammar.tokenizeLine(line, ruleStack), {
        ruleStack: INITIAL,
      });
      const token = tokens.find(
        ({ startIndex, endIndex }) => lines.at(-1).slice(startIndex, endIndex) === word,
      );
      assert.ok(token?.scopes.at(-1).startsWith(scope), JSON.stringify(tokens));
    });
  }
});
