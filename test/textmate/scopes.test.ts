import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { languageConfiguration } from '../../server/src/emit/textmate/language-configuration';
import { fixturePath } from '../support/fixtures';
import { flex, generated, legs } from './support';

const C_LIKE = flex(
  '%x STR NOTE',
  'while return WHILE;',
  'true return TRUE;',
  '[a-z]+ return ID;',
  '[0-9]+ return LITERAL;',
  '"==" return EQ;',
  '[-+(){};] return yytext[0];',
  '"//".* ;',
  '"/*" BEGIN(NOTE);',
  '<NOTE>"*/" BEGIN(INITIAL);',
  '<NOTE>.|\\n ;',
  '\\" BEGIN(STR);',
  '<STR>\\\\. add(yytext);',
  '<STR>[^"\\\\]+ add(yytext);',
  '<STR>\\" { BEGIN(INITIAL); return TEXT; }',
  "'[^'\\n]*' return CH;",
  '[ \\n]+ ;',
);

function assertScopes(result, text, expected) {
  const found = new Map(result.scopes(text));
  for (const [piece, scope] of Object.entries(expected)) {
    assert.ok(
      `${found.get(piece)}.`.startsWith(`${scope}.`),
      `${piece} is ${found.get(piece)}, not ${scope}.`,
    );
  }
}

describe('The scopes of a generated grammar', () => {
  it('come from the names, shapes and modes of a Flex lexer', async () => {
    assertScopes(await generated(C_LIKE), `while (true == x + 12); "s\\n" 'c' /*b*/ @ // note`, {
      while: 'keyword.control',
      '(': 'punctuation.section',
      true: 'constant.language',
      '==': 'keyword.operator',
      x: 'variable.other',
      '+': 'keyword.operator',
      12: 'constant.numeric',
      ';': 'punctuation.terminator',
      s: 'string.quoted.double',
      '\\n': 'constant.character.escape',
      "'c'": 'string.quoted.single',
      b: 'comment.block',
      '@': 'invalid.illegal',
      '// note': 'comment.line',
    });
  });

  it('name the kind of a Legs token', async () => {
    const path = fixturePath('examples/calc.legs');
    assertScopes(await generated([path, readFileSync(path, 'utf8')]), 'let é = 1.5 /* a /* b */ c */', {
      let: 'storage.type.let',
      é: 'variable.other.name',
      '=': 'keyword.operator.equals',
      1.5: 'constant.numeric.number',
      ' c ': 'comment.block.comment_text',
    });
  });

  it('follow a comment on or above a rule', async () => {
    const inLegs = legs(
      '// @legwork.scope support.function',
      'print',
      'go // @legwork.scope markup.bold',
      'stop',
    );
    assert.deepEqual(
      (await generated(inLegs)).scopes('printgostop').map(([, scope]) => scope),
      ['support.function.print', 'markup.bold.go', 'keyword.control.stop'],
    );
    const inFlex = flex(
      '',
      '  /* @legwork.scope markup.bold */',
      'a return A;',
      'b return B; /* @legwork.scope markup.italic */',
    );
    assertScopes(await generated(inFlex), 'ab', { a: 'markup.bold.A', b: 'markup.italic.B' });
  });

  it('report a comment that cannot work', async () => {
    const { warnings } = await generated(
      legs('a // @legwork.scope', 'b // @legwork.scope keywrod.x', '', '// @legwork.scope string'),
    );
    assert.equal(warnings.length, 3);
    [/needs a scope name/, /Did you mean keyword\?/, /has no effect/].forEach((message, at) =>
      assert.match(warnings[at].message, message),
    );
  });

  it('give the comments, brackets and quotes of the language', async () => {
    const { comments, brackets, surroundingPairs } = languageConfiguration(
      (await generated(C_LIKE)).generation.emitted,
    );
    assert.deepEqual(comments, { lineComment: '//', blockComment: ['/*', '*/'] });
    assert.deepEqual(
      brackets.map((pair) => pair.join('')),
      ['{}', '()'],
    );
    assert.deepEqual(
      surroundingPairs.slice(2).map((pair) => pair.join('')),
      ['""', "''"],
    );
  });
});
