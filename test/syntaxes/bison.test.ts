import assert from 'node:assert/strict';
import { loadColouring } from '../support/textmate-engine';

const RULE_NAME = 'entity.name.function.rule.bison';
const CODE = 'meta.embedded.block.c';

describe('colouring of .y files', () => {
  let colour;
  before(async () => {
    colour = await loadColouring('bison');
  });

  it('tells the parts of a grammar apart', () => {
    const { scopesOf } = colour(`%{
#include <math.h>
%}
%define api.value.type union // why
%token <std::map<int, T>> NUM 300 "number"
%%
exp[result]: term '{' error %prec NEG { return 1; } ;
split
  : %empty ;
%%
int main(void) { label: return 0; }`);
    const expected = {
      '<math.h>': `${CODE} string.quoted.other.include.c`,
      '%define': 'keyword.control.directive.bison',
      'api.value.type': 'support.type.property-name.bison',
      '// why': 'comment.line.double-slash.bison',
      '<std::map<int, T>>': 'storage.type.tag.bison',
      NUM: 'support.type.token.bison',
      300: 'constant.numeric.bison',
      number: 'string.quoted.double.bison',
      exp: RULE_NAME,
      result: 'variable.parameter.reference.bison',
      term: 'variable.other.symbol.bison',
      "'{'": 'string.quoted.single.bison',
      error: 'constant.language.error.bison',
      return: `${CODE} keyword.control.c`,
      split: RULE_NAME,
      main: `${CODE} entity.name.function.c`,
    };
    assert.deepEqual(
      Object.fromEntries(Object.keys(expected).map((text) => [text, scopesOf(text)])),
      expected,
    );
  });

  for (const [kind, references] of Object.entries({
    value: ['$$', '$1', '$-2', '$name', '$[a.b]', '$<t>$', '$<a<b>>3'],
    location: ['@$', '@1', '@name', '@[a.b]'],
  })) {
    for (const reference of references) {
      it(`marks ${reference} in an action, but not in its strings and comments`, () => {
        const { tokens } = colour(
          `%%\na: b { if (x) { f(${reference}); } "${reference}"; /* ${reference} */ };`,
        );
        const marked = tokens.filter(({ scopes }) => scopes.includes(`variable.language.${kind}.bison`));
        assert.equal(marked.map(({ text }) => text).join(''), reference);
      });
    }
  }

  for (const [what, code] of Object.entries({
    'braces in strings and characters': String.raw`f("}\"{{", '}', '\'', '"', '\\', '{');`,
    'braces in comments': '/* } \n { { */ // {\n',
    'a continued string': '"a\\\n{"',
    'an unclosed string': '"a\n',
    'a C++ raw string': 'R"x( " )" \n { )x";',
    'digit separators': "f(1'000'000) { g(2'0); }",
    'a Go raw string': 's := `\\ { "\n /* `',
    'a Java text block': 's = """\n { " \n""";',
    'a nested D comment': '/+ { /+ { +/ { +/',
    'Rust lifetimes': "fn f<'a>(x: &'a str) { 'outer: loop { } }",
    'an unclosed parenthesis': 'f(g(',
    'an unclosed #if': '\n#if 0\n',
  })) {
    it(`ends an action with ${what} at its brace`, () => {
      const { scopesOf } = colour(`%%\nfirst: a { ${code} inside(); } ;\nnext: b ;`);
      assert.equal(scopesOf('inside'), `${CODE} entity.name.function.c`);
      assert.equal(scopesOf('next'), RULE_NAME);
    });
  }

  it('ends a block that was left open at the section mark', () => {
    for (const opening of ['%{', '%union {', '%code { {']) {
      assert.equal(colour(`${opening}\n%%\nnext: b ;`).scopesOf('next'), RULE_NAME);
    }
  });
});
