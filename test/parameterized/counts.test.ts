import assert from 'node:assert/strict';
import { analyzeText, errorsOf } from '../support/analyze';

const dialectOf = (text, path = 'a.y') => analyzeText(path, text).dialect?.name;
const totals = ({ stats }) => [stats.states, stats.shiftReduce, stats.reduceReduce];

describe('Lrama', () => {
  // States, shift/reduce and reduce/reduce conflicts, as Lrama 0.8.0 gave them.
  const COUNTS = [
    ['a shift and two reductions', 's: x B | y B | A B ; x: A ; y: A ;', [9, 2, 1]],
    ['three reductions', 's: x | y | z ; x: A ; y: A ; z: A ;', [7, 0, 3]],
    ['two reductions on two tokens', 's: x B | y B | x | y ; x: A ; y: A ;', [8, 0, 1]],
    ['reductions that lose by level', 's: x H | y H | L H ; x: L ; y: L ;', [9, 0, 1]],
    ['a list that derives no text', 's: A | x* B ; x: x A ;', [8, 0, 0]],
    ['calls that get one name', 's: list(option(list(A))) L | list(option(list(B))) H ;', [9, 5, 1]],
    ['inline rules', 's: ioption(A) ioption(L) B | separated_list(B, A) ;', [15, 1, 0]],
    ['an action before %prec', 's: A { } %prec L | A ;', [5, 0, 1]],
  ];
  for (const [title, rules, expected] of COUNTS)
    it(`counts ${title}`, () => {
      const text = `%token A B\n%left L\n%left H\n%%\n${rules}`;
      assert.deepEqual(totals(analyzeText('a.y', text, { dialect: 'lrama' })), expected);
    });

  it('passes over a macro among the declarations', () => {
    const analysis = analyzeText(
      'a.y',
      '%token PLUS TOKEN(PLUS) "+"\n%rule two(X): X X ;\n%%\ns: two("+") ;\n',
    );
    assert.deepEqual([analysis.dialect.name, errorsOf(analysis), totals(analysis)], ['lrama', [], [6, 0, 0]]);
  });
});

describe('detection', () => {
  it('finds each dialect by its own signs', () => {
    for (const [dialect, text] of [
      ['lrama', "%token NUM\n%%\ns: separated_list(',', NUM) { f(); };\n"],
      ['lrama', '/* For Lrama. */\n%token NUM\n%%\ns: NUM+ { f(); };\n'],
      ['lrama', '%token NUM\n%%\ns: { $$ = 1; }<n> NUM ;\n'],
      ['lrama', `%{\n${'/* Code. */\n'.repeat(9000)}%}\n%rule f(X): X ;\n%%\ns: ;\n`],
      ['lrama', '%token NUM\n%%\ns: NUM?[n] <n> { $$ = $n; } ;\n'],
      ['racc', '# A parser.\nclass A::B < C # Its name.\nrule\n  s: \nend\n'],
      ['happy', '%tokentype { T }\n%%\ns : { () }\n'],
      ['bison', "%token NUM\n%%\ns: '[' NUM? ']' ;\n"],
      ['bison', '%token NUM\n%%\ns: { } <n> { } NUM { a = list(b); } ;\n/*\n%rule f(X): X\n*/'],
      ['happy', `{\nmodule A where\n${'-- Code.\n'.repeat(9000)}}\n%tokentype { T }\n%%\ns : { () }\n`],
      ['racc', 'class A\n/* The rules. */ rule\n  s: \nend\n'],
      ['bison', '/*\nclass diagram\n*/\n%token A\n%%\nrule : A ;\n'],
      ['bison', "%token A\n%%\nlist: A | list(',' A)* ;\n"],
      ['bison', '%union { int n; }\n%%\ns: { } <n> /* One. */ { $$ = 1; } s | ;\n'],
      ['lemon', '%name p\n%include {\nimport Tokens;\n}\ns ::= A.\n'],
      ['bison', '%%\n%printer { f(); } <n>;\ns: ;\n'],
      ['bison', '%{\nclass A\n  ;\n%}\n%%\nrule\n  : ;\n'],
    ])
      assert.equal(dialectOf(text), dialect, text.slice(0, 80));
  });

  it('lets a Racc file end in a bare ----', () =>
    assert.deepEqual(analyzeText('a.y', 'class A\nrule\ns: N\nend\n----\n').diagnostics, []));

  it('reads literate Happy', () => {
    const text =
      "It's prose {.\n\n> %tokentype { T }\n> %token a { A }\n> %%\n\nMore.\n\n> s : a s { 1 } | { 0 }\n";
    const analysis = analyzeText('a.ly', text);
    assert.deepEqual([analysis.dialect.name, analysis.diagnostics], ['happy', []]);
  });
});

describe('an expansion that never ends', () => {
  for (const body of ['f(f(p))', 'f(two(p, p))', 'f(one(p)) f(two(p, a))'])
    it(`is one error: ${body}`, () => {
      const rules = `s : f(a) { }\nf(p) : ${body} { }\none(p) : p { }\ntwo(p, q) : p q { }`;
      const errors = errorsOf(analyzeText('a.y', `%tokentype { T }\n%token a { A }\n%%\n${rules}`));
      assert.deepEqual(
        errors.map(({ code }) => code),
        ['recursive-pattern'],
      );
    });
});
