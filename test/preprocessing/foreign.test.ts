import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { runToEnd } from '../../server/src/text/task';
import { analyzeText, errorsOf, versionOf } from '../support/analyze';
import { fixturePath } from '../support/fixtures';
import { seeded } from '../support/seeds';

/** Its code has all that a template has, for a typo to lay bare. */
const GRAMMAR = `%{
MODULE_NAME(parse)
#include <stdio.h>
#ifdef TRACE
static int depth;
#endif
%}
%name-prefix "calc"
%code {
DECLARE_STACK(int)
}
%token NUM LEFT_PAREN
%token
RIGHT_PAREN
%%
list: %empty | list item {
#if DEPTH > 1
  list(item);
#endif
option(x)
};
item: NUM { this->n = a ? b * c : d; }
  | LEFT_PAREN list RIGHT_PAREN { @$ = @1; }
  ;
%%
#ifdef MAIN
main()
{
  return yyparse();
}
#endif
`;
const LEXER = `%option noyywrap
%x TEXT
%{
#ifdef TRACE
define(x)
#endif
%}
DIGIT [0-9]
%%
{DIGIT}+ return NUM;
"#ifdef" return 'I';
"@a@" ;
<TEXT>. { BEGIN(INITIAL); }
`;
const ORDINARY = [
  ['a.y', GRAMMAR],
  ['a.l', LEXER],
  ['a.l', '%%\n"if" return IF;\n[a-z]+ return \'x\';\n" " ;\n. ;\n'],
  ...['calc.y', 'json/json.y', 'json/json.l', 'arithmetic.lemon'].map((name) => [
    name,
    readFileSync(fixturePath(`examples/${name}`), 'utf8'),
  ]),
];

function assertOurs(path, text) {
  const excuse = runToEnd(versionOf(path, text).model()).diagnostics.find(({ code }) =>
    /^(?:unknown-dialect|preprocessed-file)$/.test(code),
  );
  assert.equal(excuse?.message, undefined, text);
}

describe("another tool's file", () => {
  const FILES = [
    ['re2c', 'a.l', '#include "a.h"\nint lex(void) {\n/*!re2c\n  [0-9]+ { return NUM; }\n*/\n}\n'],
    ['Jison', 'a.l', "%%\n\\s+ /* skip */\n// numbers\n[0-9]+ return 'NUM';\n<<EOF>> return 'EOF';\n"],
    ['grmtools', 'a.l', '%x C\n%%\n[0-9]+ "INT"\n/ "DIV"\n/\\* <+C>;\n[ \\t]+ ;\n'],
    ['grmtools', 'a.l', '%%\r[0-9]+ "INT"\r\\+ "PLUS"\r[ \\t]+ ;\r'],
    ['C#', 'a.lex', 'using System;\n%%\n%class Lexer\n%%\n"a" { return 1; }\n'],
    ['other than a lexer', 'a.l', '.*: Assembler messages:\n.*:3: Error: bad register\n'],
    ['other than a lexer', 'a.ll', '; Nothing here names a language.\n; It is all comments.\n'],
    ['LLVM', 'a.ll', '; A comment.\n!0 = !{i32 1}\n'],
    ['includes', 'a.l', 'static int\nskip(void)\n{\n  return input();\n}\n'],
    ['GPPG', 'a.y', 'using System;\n%%\n%namespace Demo\n%token NUM\n%%\ns: NUM ;\n'],
    ['PHP', 'a.y', '%name P_\n%declare_class {class P}\nstart ::= NUM.\n'],
    ['PHP', 'a.y', '%%\ns: A { $this->a($this->b, $this->c); };\n'],
    ['grmtools', 'a.y', "%start E\n%%\nE -> u64: 'INT' { 1 } | E 'DIV' 'INT' { 2 } ;\n"],
    ['LilyPond', 'a.ly', '\\version "2.24.0"\n{ c d e }\n'],
  ];
  for (const [name, path, text] of FILES) {
    it(`gets one remark: ${name}, ${JSON.stringify(text.slice(0, 30))}`, () => {
      const { diagnostics } = analyzeText(path, text);
      assert.deepEqual(
        diagnostics.map(({ code }) => code),
        ['unknown-dialect'],
      );
      assert.ok(diagnostics[0].message.includes(name), diagnostics[0].message);
    });
  }
});

describe('an ordinary file', function () {
  this.timeout(0);

  it('keeps the errors of habits from other tools', () => {
    for (const [path, text] of [
      ['a.l', '%options noyywrap\n%%\na ;\n'],
      ['a.l', '%type <n> a\n%%\na ;\n'],
      ['a.l', '#include <stdio.h>\n%%\na ;\n'],
      ['a.y', '#include "a.h"\n%%\ns: ;\n'],
      ['a.y', '%name calc\n%%\ns: ;\n'],
      ['a.y', '%token A\n%%\ns: A* A+;\n'],
      ['a.y', '%token A\n%%\ns: A? { f(); };\n'],
      ['a.y', '%token A\n%%\ns -> A;\n'],
    ])
      assert.notDeepEqual(errorsOf(analyzeText(path, text)), [], text);
  });

  it('is ours after any one mark, word or line is lost', () => {
    for (const [path, text] of ORDINARY.slice(0, 4)) {
      assert.deepEqual(errorsOf(analyzeText(path, text)), []);
      for (const pattern of [/%[%{}]|\/\*|\*\/|\w+|\S/g, /.+/g])
        for (const { 0: piece, index } of text.matchAll(pattern))
          assertOurs(path, text.slice(0, index) + text.slice(index + piece.length));
    }
  });

  it('is ours after a stray character', () => {
    const stray = fc.constantFrom(...'#@()?*+{}%;:\'"/\n', '%%', '%}');
    const property = fc.property(
      fc.constantFrom(...ORDINARY),
      fc.noBias(fc.nat()),
      stray,
      ([path, text], at, mark) => {
        assertOurs(path, text.slice(0, at % text.length) + mark + text.slice(at % text.length));
      },
    );
    fc.assert(property, seeded(600));
  });

  it('is ours at each point of being typed', () => {
    const unopened = ['a.l', '/* A lexer for sums. */\nDIGIT [0-9]\nID [a-z ]+\n{DIGIT}+ { return NUM; }\n'];
    for (const [path, text] of [...ORDINARY.slice(0, 3), unopened])
      for (let end = 0; end < text.length; end++) assertOurs(path, text.slice(0, end));
  });
});
