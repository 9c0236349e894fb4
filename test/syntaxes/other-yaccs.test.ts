import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { fixturePath } from '../support/fixtures';
import { loadColouring } from '../support/textmate-engine';

const example = (dialect) => readFileSync(fixturePath(`cases/${dialect}/calculator.y`), 'utf8');

/** Each piece of the text ends in the scope, and has the one around it if that is given. */
function assertScopes({ scopesOf }, expected) {
  for (const [piece, scope, around = ''] of expected) {
    assert.ok(scopesOf(piece)?.endsWith(scope), `${piece}: ${scopesOf(piece)}`);
    assert.ok(scopesOf(piece).includes(around), `${piece}: ${scopesOf(piece)}`);
  }
}

describe('colouring a .y file', () => {
  for (const language of ['bison', 'racc'])
    it(`finds Racc and its Ruby, as ${language}`, async () => {
      assertScopes((await loadColouring(language))(`# It's { a parser.\n\n${example('racc')}`), [
        ["# It's { a parser.", 'comment.line.number-sign.racc'],
        ['Shapes::Calculator', 'entity.name.type.class.racc'],
        ['prechigh', 'keyword.control.directive.racc'],
        ['val', 'variable.language.value.racc', 'meta.embedded.block.ruby'],
        ['/\\}/', 'string.regexp.ruby'],
        ['%q(})', 'string.quoted.other.ruby'],
        ['# A brace in a comment: }', 'comment.line.number-sign.ruby'],
        ['=', 'keyword.operator.racc'],
        ["$'", 'variable.other.readwrite.ruby'],
        ['---- inner', 'keyword.control.section.racc'],
        ['next_token', 'entity.name.function.ruby', 'meta.embedded.block.ruby'],
        [':NUMBER', 'constant.other.symbol.ruby'],
      ]);
    });

  for (const language of ['bison', 'happy'])
    it(`finds Happy and its Haskell, as ${language}`, async () => {
      const coloured = (await loadColouring(language))(example('happy'));
      assertScopes(coloured, [
        ['module', 'keyword.control.haskell', 'meta.embedded.block.haskell'],
        ['%partial', 'keyword.control.directive.happy'],
        ['$$', 'variable.language.value.happy'],
        [' nest ', 'comment.block.happy'],
        ['{%', 'punctuation.section.embedded.begin.happy'],
        ["'}'", 'string.quoted.single.haskell'],
        ['%shift', 'keyword.control.directive.happy'],
        ['data', 'keyword.control.haskell'],
      ]);
      const strings = coloured.tokens.filter(
        ({ scopes }) => scopes.at(-1) === 'string.quoted.single.haskell',
      );
      assert.equal(strings.length, 1, 'A prime starts no character.');
    });

  it('finds Happy without code at its start', async () => {
    const coloured = (await loadColouring('bison'))(
      '%name parse\n%tokentype { Token }\n%%\ns : { Just 1 } -- Done\n',
    );
    assertScopes(coloured, [
      ['Just', 'entity.name.type.haskell'],
      ['-- Done', 'comment.line.double-dash.happy'],
    ]);
  });

  it("knows Lrama's additions", async () => {
    assertScopes((await loadColouring('bison'))(example('lrama')), [
      ['pair', 'entity.name.function.rule.bison'],
      ['%inline', 'keyword.control.directive.bison'],
      ['?', 'keyword.operator.bison'],
      ['$:4', 'variable.language.location.bison', 'meta.embedded.block.c'],
    ]);
  });

  it("leaves Bison's braces to Bison", async () => {
    const coloured = (await loadColouring('bison'))('\n/* A. */\n#if A\n%union\n{\n  int n;\n}\n');
    assertScopes(coloured, [['int', 'storage.type.c']]);
  });
});
