import assert from 'node:assert/strict';
import { basename } from 'node:path';
import { checkFile } from '../../server/src/features/check/check';
import { offerFixes } from '../../server/src/features/fixes/fixes';
import { menuText } from '../../server/src/features/fixes/quick-fix';
import { applyEdits } from '../../server/src/text/edit';
import { runToEnd } from '../../server/src/text/task';
import { editing } from '../navigation/support';

const HEAD = '%{\n#include "a.tab.h"\n%}\n';

/** Each line of the menu at the ‸, with the text of the file that it changes. */
function menuOf(files) {
  const { project, source, offset } = editing(files);
  const listed = runToEnd(checkFile(project, source.path));
  const fixes = runToEnd(offerFixes(project, source.path, { start: offset, end: offset }, false, listed));
  return fixes.map((fix) => {
    const { path, text } = fix.partner ?? source.file;
    return [menuText(fix), basename(path), applyEdits(text, fix.edits).replace(HEAD, '')];
  });
}

describe('fixes between a lexer and its grammar', () => {
  it('add a keyword above the rule that takes its text, in the style of the others', () => {
    const lexer = '%%\n"if"     { return IF; }\n  /* Names */\n[a-z]+   { return ID; }\n';
    assert.deepEqual(menuOf({ 'a.y': '%token IF ID ‸DO\n%%\ns: IF ID DO;\n', 'a.l': HEAD + lexer }), [
      [
        'Add the rule "do" for DO to a.l: takes that text from [a-z]+',
        'a.l',
        lexer.replace('  /*', '"do"     { return DO; }\n  /*'),
      ],
    ]);
  });

  it("add no rule to a preprocessor's input, where it could land in one branch", () => {
    const lexer = `${HEAD}%%\n#ifndef K\na return A;\n#endif\n`;
    assert.deepEqual(menuOf({ 'a.y': '%token A ‸DO\n%%\ns: A DO;\n', 'a.l.in': lexer }), []);
  });

  for (const [what, grammar, lexer, added] of [
    ['an alias', '%token A ‸LE "<="\n%%\ns: A "<=";', 'a return A;', '"<=" return LE;'],
    ['a character', "%token A\n%%\ns: A ‸'+';", 'a return A;', `"+" return '+';`],
    [
      'a prefix',
      '%define api.token.prefix {T_}\n%token A ‸DO\n%%\ns: A DO;',
      'a return T_A;',
      '"do" return T_DO;',
    ],
    [
      'a constructor',
      '%token A ‸DO\n%%\ns: A DO;',
      'a return P::make_A(loc);',
      '"do" return P::make_DO(loc);',
    ],
    ['no plain return to copy', '%token A B ‸DO\n%%\ns: A B DO;', 'a return x ? A : B;', '"do" return DO;'],
    [
      'a value',
      '%token A\n%token <n> ‸NUMBER\n%%\ns: A NUMBER;',
      'a return A;',
      '[0-9]+|[0-9]+\\.[0-9]+ { /* TODO: set the <n> value. */ return NUMBER; }',
    ],
  ])
    it(`add a rule for a token with ${what}`, () =>
      assert.equal(
        menuOf({ 'a.y': grammar, 'a.l': `${HEAD}%%\n${lexer}\n` })[0][2],
        `%%\n${lexer}\n${added}\n`,
      ));

  it('add a token to a Legs lexer', () => {
    const files = { 'a.y': '%token ID ‸DO\n%%\ns: ID DO;\n', 'a.legs': 'id: $[a-z]+\n' };
    assert.equal(menuOf(files)[0][2], 'id: $[a-z]+\ndo\n');
  });

  it('add no rule that would hide another', () => {
    const files = {
      'a.y': `%token A ‸PLUS "+"\n%%\ns: A PLUS;\n`,
      'a.l': `${HEAD}%%\na return A;\n"+" return A;\n`,
    };
    assert.deepEqual(menuOf(files), []);
  });

  it('declare a token with the type that its rule sets, or correct its name', () => {
    const grammar = '%token <n> NUMBER\n%%\ns: NUMBER;\n';
    const lexer = '%%\n0 return NUMBER;\n1 { yylval.n = 1; return ‸NUMBRE; }\n';
    assert.deepEqual(menuOf({ 'a.y': grammar, 'a.l': HEAD + lexer }), [
      ['Change to NUMBER', 'a.l', lexer.replace('‸NUMBRE', 'NUMBER')],
      ['Declare the token NUMBRE in a.y', 'a.y', grammar.replace('%%', '%token <n> NUMBRE\n%%')],
    ]);
  });

  it('declare a token in Lemon, and for a kind of Legs', () => {
    const lemon = {
      'a.y': '%token A.\ns ::= A.\n',
      'a.l': '%{\n#include "a.h"\n%}\n%%\na return A;\nb return ‸OTHER;\n',
    };
    assert.equal(menuOf(lemon)[0][2], '%token A.\ns ::= A.\n%token OTHER.\n');
    assert.equal(
      menuOf({ 'a.y': '%token A\n%%\ns: A;\n', 'a.legs': 'a\n‸other\n' })[0][2],
      '%token A\n%token OTHER\n%%\ns: A;\n',
    );
  });
});
