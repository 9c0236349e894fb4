import assert from 'node:assert/strict';
import { isComparable } from '../../server/src/analysis/pair/pair';
import { grammar, lexer, projectOf } from './support';

function paired(grammarText, lexerText, name = 'a.l') {
  return projectOf({ 'g.y': grammarText, [name]: `${lexerText}\n` }, { lexers: { 'g.y': name } });
}

const AB = grammar('A B');
const CHARS = "%%\ns: '+' '-';";
const PREFIXED = grammar('A B', '%define api.token.prefix {T_}');

describe('a lexer against its grammar', () => {
  for (const [title, grammarText, lexerText, inGrammar, inLexer, name = 'a.l'] of [
    ['agrees', AB, lexer('A B'), [], []],
    ['lacks a token and has a stray one', AB, lexer('A Z'), ['warning B'], ['warning Z']],
    [
      'need not give a token of %prec, an unused one or error',
      '%token A U\n%left N\n%%\ns: A %prec N | error;',
      lexer('A'),
      [],
      [],
    ],
    ['returns a token only from a hidden rule', AB, '%%\n[a-z]+ return A;\nif return B;', ['warning B'], []],
    [
      'returns a token only in a mode that is never entered',
      AB,
      '%x S\n%%\na return A;\n<S>b return B;',
      ['warning B'],
      [],
    ],
    ['returns a token at the end of input', AB, '%%\na return A;\n<<EOF>> return B;', [], []],
    ['returns tokens under a condition', AB, '%%\na if (x) return A; else return B;', [], []],
    ['may compute a token', AB, '%%\na return A;\n[b-z]+ return lookup(yytext);', ['hint B'], []],
    ['has a keyword table', AB, lexer('A', 'struct k t[] = { { "b", B } };'), [], []],
    ['only compares with a token', AB, '%%\na { if (last == B) n++; return A; }', ['warning B'], []],
    [
      'has a wrapper in the grammar',
      `${AB}%%\nint yylex() { int t = scan(); return t == Z ? B : t; }`,
      lexer('A Z'),
      [],
      [],
    ],
    [
      'is not helped by a tag in an action',
      '%token A B\n%%\ns: A B { $$ = node(B); };',
      lexer('A'),
      ['warning B'],
      [],
    ],
    ['passes on characters', CHARS, '%%\n. return yytext[0];', [], []],
    ['takes a character before the catch-all', CHARS, '%%\n"-" ;\n. return yytext[0];', ["warning '-'"], []],
    [
      'lists characters',
      CHARS,
      "%%\n[+*] return *yytext;\n@ return '@';",
      ["warning '-'"],
      ['hint [+*]', 'warning @'],
    ],
    [
      'mistakes an alias for a character',
      '%token P "+"\n%%\ns: "+";',
      `%%\n"+" return '+';`,
      ['warning P'],
      ['warning "+"'],
    ],
    ['returns a token by its number', '%token P 43\n%%\ns: P;', `%%\n"+" return '+';`, [], []],
    ['returns built-in tokens', `%token END 0${AB}`, lexer('A B END YYerror YYUNDEF'), [], []],
    [
      'uses a prefix, and make_ without it',
      PREFIXED,
      '%%\na return token::T_A;\nb return p::make_B(l);',
      [],
      [],
    ],
    ['forgets the prefix', PREFIXED, lexer('T_A B'), ['warning B'], ['warning B']],
    [
      'pushes tokens to Lemon',
      '%token_prefix K_\ns ::= A B|C.',
      '%%\na Parse(p, K_A, 0);\nb Parse(p, K_B, 0);',
      ['warning C'],
      [],
    ],
    [
      'uses a fallback and no wildcard',
      '%fallback ID KEY.\n%wildcard ANY.\ns ::= ID ANY.',
      lexer('KEY'),
      [],
      [],
    ],
    ['is half typed', AB, '%%\na return A;\n( return B;', [], []],
    ['has a half-typed grammar', '%token A\n%%\ns: A {', lexer('A B'), [], []],
    [
      'is Legs',
      `%token NUM LE "<=" IF\n%%\ns: NUM "<=" '+' '-' IF;`,
      '# Patterns\nNum: 1+\nat_most: <=\nsign: [\\+\\-]\nspaces: \\s+\nline_comment: \\#\nstray: x\n',
      ['warning IF'],
      ['warning stray'],
      'a.legs',
    ],
  ]) {
    it(title, () => {
      const project = paired(grammarText, lexerText, name);
      assert.equal(isComparable(project.check('g.y').partners[0].pair), !/half.typed/.test(title));
      assert.deepEqual([project.marks('g.y'), project.marks(name)], [inGrammar, inLexer]);
    });
  }

  it('says why', () => {
    const project = paired(
      grammar('NAME IF NUMBER'),
      '%%\n[a-z]+ return NAME;\nif return IF;\n1 return NUMBRE;',
    );
    assert.deepEqual(
      [...project.messages('g.y'), ...project.messages('a.l')],
      [
        'The rules use IF, but a.l never produces it: its rule on line 3 can never match.',
        'The rules use NUMBER, but a.l never produces it. It has NUMBRE, which the grammar does not know.',
        'NUMBRE is not a token of g.y. Did you mean NUMBER?',
      ],
    );
  });

  it('spells a token as the rules do, and names it for the lexer', () => {
    const project = paired('%token NAME ARROW "->"\n%%\ns: NAME "->" NAME;', '%%\n[a-z]+ return NAME;');
    assert.deepEqual(project.messages('g.y'), ['The rules use "->" (ARROW), but a.l never produces it.']);
  });

  it('gives one hint for the keywords of a table in another file', () => {
    const keywords = Array.from({ length: 50 }, (_, n) => `K${n}`).join(' ');
    assert.deepEqual(paired(grammar(keywords), '%%\n[a-z]+ return find(yytext);').marks('g.y'), ['hint K0']);
  });

  it('lets two grammars share a lexer, and two lexers a grammar', () => {
    const both = '#include "g.h"\n#include "h.h"';
    assert.deepEqual(
      projectOf({ 'g.y': grammar('A'), 'h.y': grammar('B'), 'a.l': lexer('A B Z', both) }).marks('a.l'),
      ['warning Z'],
    );
    assert.deepEqual(
      projectOf({ 'g.y': grammar('A B Z'), 'a.l': lexer('A', both), 'b.l': lexer('B', both) }).marks('g.y'),
      ['warning Z'],
    );
  });

  it('maps matches to terminals', () => {
    const namesOf = (project, matches) => {
      const { tokens } = project.check('g.y').partners[0].pair;
      return matches.map(([rule, text]) => tokens.grammar.symbols[tokens.ofMatch(rule, text)]?.name);
    };
    const text = "%token NUM\n%%\ns: NUM '+' '-';";
    const matches = [
      [0, '1'],
      [1, '-'],
      [1, '*'],
    ];
    assert.deepEqual(namesOf(paired(text, '%%\n1 return NUM;\n. return *yytext;'), matches), [
      'NUM',
      "'-'",
      undefined,
    ]);
    assert.deepEqual(namesOf(paired(text, '# Patterns\nnum: 1\nop: [\\+\\-\\*]\n', 'a.legs'), matches), [
      'NUM',
      "'-'",
      undefined,
    ]);
  });
});
