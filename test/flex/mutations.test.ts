import assert from 'node:assert/strict';
import fc from 'fast-check';
import { analyzeText, errorsOf } from '../support/analyze';
import { runFlex } from '../support/flex';
import { checkWithCoverage } from '../support/seeds';
import { needsPrograms, scratchFolder } from '../support/tools';

const LEXER = String.raw`/* A little of everything. */
%top{
#include <stdio.h>
}
%{
static int depth;
%}
%option noyywrap stack prefix="calc"
%x STR NOTE
%s MATH
DIGIT  [0-9]
NAME   [[:alpha:]_]({DIGIT}|[a-z]){0,30}
%%
  int seen = 0;
"if"|(?i:else)   return KEYWORD;
^{NAME}/":"      |
{DIGIT}+$        { seen++; return NUMBER; }
<MATH,NOTE>[a-z]{-}[e]  %{ depth++; %}
  /* Strings. */
\"               {
    if (seen) { puts("}"); }
    BEGIN(STR);
  }
<STR>{
  [^"\\\n]+      yymore();
  \"             { BEGIN(INITIAL); return '"'; }
  <<EOF>>        return 0;
}
<*>.|\n          ;
%%
int main(void) { return 0; }
`;

const edit = fc.record({
  at: fc.noBias(fc.nat(LEXER.length - 1)),
  removed: fc.constantFrom(0, 0, 1, 1, 3),
  added: fc.constantFrom('', '', '', '', ...'{}[]()<>"\'\\/|*^$%-, \nx', '/*', '%%', '%{', '{2}'),
});

describe('edited Flex files', function () {
  this.timeout(0);
  needsPrograms('flex');
  const folder = scratchFolder();
  const errorsIn = (text) => errorsOf(analyzeText('edited.l', text, { dialect: 'flex' }));

  it('get one error when Flex fails, and none when it does not', () => {
    let failures = 0;
    const check = (sample) => {
      for (const { at, removed, added } of fc.sample(edit, sample)) {
        const text = LEXER.slice(0, at) + added + LEXER.slice(at + removed);
        const { fails, said } = runFlex(folder.path, text);
        const errors = errorsIn(text).map(({ message }) => message);
        const place = JSON.stringify(text.slice(Math.max(0, at - 25), at + 25));
        assert.equal(errors.length, fails ? 1 : 0, `${place}\n${said}${errors.join('\n')}`);
        if (fails) failures++;
      }
    };
    checkWithCoverage(check, 200, () => assert.ok(failures > 30));
  });

  it('fail on an unclosed quote as Flex does, whatever follows the action', () => {
    const rests = [
      '',
      'b g();',
      '  /* c */',
      '\n  /* c */\nb g();',
      '%{\n%}\nb g();',
      'b g();\n  /* c */',
      '<X>{\n  /* c */\nb g();\n}',
      '<X>{\nb g();\n}',
      '<X>{D} g();',
      'b |\n  /* c */\nc g();',
    ];
    const action = "a f(); // don't\n";
    for (const rules of [...rests.map((rest) => action + rest), `<X>{\n${action}}\nb g();`]) {
      const text = `%x X\nD d\n%%\n${rules}\n`;
      assert.equal(errorsIn(text).length, runFlex(folder.path, text).fails ? 1 : 0, text);
    }
  });

  it('get one error when a line break after a | action turns a brace into a scope', () => {
    assert.equal(errorsIn(LEXER.replace('{DIGIT}+$', '{\nDIGIT}+$')).length, 1);
  });

  it('get at most one error however far they are typed', () => {
    for (let end = 0; end <= LEXER.length; end++) {
      assert.ok(errorsIn(LEXER.slice(0, end)).length <= 1, LEXER.slice(0, end));
    }
  });
});
