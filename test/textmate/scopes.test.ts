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

  it("tell the preprocessor's lines from comments", async () => {
    const scopeOfHash = async (...rules) => {
      const lexer = flex('%x REST', '"/*"[^*\\n]*"*/" ;', ...rules, '<REST>. ;', '<*>\\n BEGIN(INITIAL);');
      return (await generated(lexer)).scopes('#if a\n').at(-1)[1];
    };
    assert.match(await scopeOfHash('"#line" BEGIN(REST);', '"#" BEGIN(REST);'), /^keyword.control.directive/);
    assert.match(await scopeOfHash('^"#".* ;'), /^keyword.control.directive/);
    assert.match(await scopeOfHash('"#".* ;'), /^comment.line/);
    assert.match(await scopeOfHash('[ \\t]*"#".* ;'), /^comment.line/);
  });

  it("are not misled by a token's name or by one of its alternatives", async () => {
    const lexer = flex(
      '%x FILE_NAME',
      'Defaults(:[a-z]+)? return DEFAULTS;',
      'include[ ]+\\" BEGIN(FILE_NAME);',
      '<FILE_NAME>[^"]+ add(yytext);',
      '<FILE_NAME>\\" BEGIN(INITIAL);',
      '"$"[a-z]* return STRING_IDENTIFIER;',
      '#[0-9]+|([a-z]|\\\\.)+ return WORD;',
      "#([^0-9\\n].*)?\\n return '\\n';",
      '"*".* ;',
      '[ \\n] ;',
    );
    assertScopes(await generated(lexer), 'Defaults:root $a bob include "b.c" # note\n* more\n', {
      '* more': 'comment.line',
      'Defaults:root': 'keyword.control',
      $a: 'variable.other',
      bob: 'meta.text',
      'include "': 'keyword.control.directive',
      'b.c': 'string.quoted',
      '# note': 'comment.line',
    });
  });

  it('leave a mode whose closer fails on an empty text', async () => {
    const lexer = flex(
      '%x REGEXP\n  static int length;',
      'and return AND;',
      '"/" { length = 0; BEGIN(REGEXP); }',
      '<REGEXP>[^/\\n]+ length += yyleng;',
      '<REGEXP>"/"i? { if (length == 0) yyterminate(); BEGIN(INITIAL); return REGEXP_TEXT; }',
      '[ \\n] ;',
    );
    assertScopes(await generated(lexer), '/a/i and', { a: 'string.regexp', and: 'keyword.control' });
  });

  it('are reported to lack keywords, until a comment lists them', async () => {
    const codes = async (comment) => {
      const { warnings } = await generated(flex(comment, '[a-z]+ return look_up(yytext);', '[ \\n] ;'));
      return warnings.map(({ code }) => code);
    };
    assert.ok((await codes('')).includes('textmate-keywords'));
    assert.ok(!(await codes('/* @legwork.words keyword.control if */')).includes('textmate-keywords'));
  });

  it('keep a comment from a rule whose automaton is too large for a pattern', async () => {
    const keys = Array.from({ length: 50 }, (_, at) => `"${'k'.repeat(at)}ey:" return KEY;`);
    const lexer = flex('', '[ ]* ;', '[ ]*#.* ;', ...keys, '([^ \\n:\\\\]|\\\\.)* error();', '.|\\n ;');
    assertScopes(await generated(lexer), '# a note', { '# a note': 'comment.line' });
  });

  it('leave two modes at one closer', async () => {
    const lexer = flex(
      '%x HEAD BODY',
      'struct { yy_push_state(HEAD); return STRUCT; }',
      '<HEAD,BODY>"{" yy_push_state(BODY);',
      '<HEAD,BODY>"}" { yy_pop_state(); if (YY_START == HEAD) { yy_pop_state(); return DEFINITION; } }',
      '<HEAD,BODY>.|\\n add(yytext);',
      '[0-9]+ return NUMBER;',
      '[ \\n] ;',
    );
    const result = await generated(lexer);
    assertScopes(result, 'struct a { { 1 } 2 } 34', { 34: 'constant.numeric' });
    assert.equal(
      result.scopes('struct a { { 1 } 2 } 34').filter(([, scope]) => /numeric/.test(scope)).length,
      1,
    );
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
