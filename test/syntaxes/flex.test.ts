import assert from 'node:assert/strict';
import { loadColouring } from '../support/textmate-engine';

const CODE = 'meta.embedded.block.c';

describe('colouring of Flex files', () => {
  let colour;
  before(async () => {
    colour = await loadColouring('flex');
  });

  it('tells the parts of a lexer apart', () => {
    const { scopesOf } = colour(String.raw`%top{
#include <math.h>
}
%option noyywrap
%x STR
DIGIT [0-9]
%%
<*>^{DIGIT}{2,3}\t |
<STR>{
  "a b"/z   { if (x) { BEGIN 0; }
     return 1; }
  <<EOF>> ECHO;
}
(?x: free /* why */
  ing ) %{ yymore(); %}
%%
int main(void);`);
    const expected = {
      '<math.h>': `${CODE} string.quoted.other.include.c`,
      noyywrap: 'support.type.property-name.flex',
      STR: 'entity.name.namespace.condition.flex',
      '*': 'entity.name.namespace.condition.flex',
      DIGIT: 'entity.name.function.definition.flex',
      '[0-9]': 'constant.other.character-class.regexp.flex',
      '^': 'keyword.control.anchor.regexp.flex',
      '{DIGIT}': 'variable.other.definition.flex',
      '{2,3}': 'keyword.operator.quantifier.regexp.flex',
      '\\t': 'constant.character.escape.flex',
      '|': 'keyword.operator.same-action.flex',
      '"a b"': 'string.quoted.double.flex',
      z: 'string.regexp.flex',
      return: `${CODE} keyword.control.c`,
      '<<EOF>>': 'constant.language.eof.flex',
      ' why ': 'comment.block.flex',
      ing: 'string.regexp.flex',
      yymore: `${CODE} keyword.control.scanner.flex`,
      main: `${CODE} entity.name.function.c`,
    };
    assert.deepEqual(
      Object.fromEntries(Object.keys(expected).map((text) => [text, scopesOf(text)])),
      expected,
    );
  });

  it('takes an indented line for code only before the first rule', () => {
    const { scopesOf } = colour('%%\n  int n;\n<A>\n{\n  inner ;\n}\n  later ;');
    assert.deepEqual(['int', 'inner', 'later'].map(scopesOf), [
      `${CODE} storage.type.c`,
      'string.regexp.flex',
      'string.regexp.flex',
    ]);
  });

  for (const line of [
    '[ "{]+ ;',
    '"/*" ;',
    '\\" ;',
    "' return '{';",
    '\\  puts("{");',
    '[]{] ;',
    'a { // }\n}',
    '"open',
    '  /* { */',
  ]) {
    it(`is back at a pattern after ${JSON.stringify(line)}`, () => {
      assert.equal(colour(`%%\nfirst ;\n${line}\nnext ;`).scopesOf('next'), 'string.regexp.flex');
    });
  }
});

describe('colouring of Lemon in a .y file', () => {
  it("switches to Lemon's rules at its first line of Lemon", async () => {
    const { scopesOf } = (await loadColouring('bison'))('%left PLUS.\nsum(A) ::= Number(B). { return; }');
    assert.match(scopesOf('A'), /variable\.parameter\.label/);
    assert.match(scopesOf('Number'), /support\.type\.token/);
    assert.match(scopesOf('return'), /keyword\.control\.c/);
  });
});
