import assert from 'node:assert/strict';
import fc from 'fast-check';
import { parseTableOf } from '../../server/src/analysis/parse/sample-reader';
import { tokenNamesText } from '../../server/src/analysis/parse/token-names';
import { bisonText, randomGrammar } from '../support/random-grammar';
import { applied, languageOf, parsed, randomSentences } from '../support/samples-run';
import { assertWithCoverage } from '../support/seeds';

const flex = (grammar, rules) => languageOf(grammar, { lexer: ['g.l', `%%\n${rules.join('\n')}\n`] });
const SUM = "%token NUM\n%%\nsum: NUM | sum '+' NUM | sum '-' NUM;";
const [NUMBER, SIGN, SPACE] = ['[0-9]+ return NUM;', '[-+] return yytext[0];', '[ \\n] ;'];
const QUERY =
  "%token SELECT FROM ORDER ID\n%%\nquery: SELECT names FROM ID | ORDER;\nnames: ID | names ',' ID;";
const KEYWORDS = ['select return SELECT;', 'from return FROM;', 'order return ORDER;'];
const NAMES = ['[a-z]+ return ID;', '"," return \',\';', SPACE];
const LINE = "%token WORD EOL\n%%\nline: WORD '=' WORD EOL;";
const WORDS = ['[a-z]+ return WORD;', '"=" return \'=\';'];
const PLACES = `%token WORD
%%
stmts: stmt | stmts stmt;
stmt: place ';' | kind WORD ';';
place: WORD | place '[' place ']';
kind: WORD | WORD '[' ']';`;

/** The kind of the first error's cause, and the text of the rule that it blames. */
function blamed(language, sample, options = {}) {
  const { errors, legend } = parsed(language, sample, options);
  const { cause, message } = errors[0];
  if (!cause) return undefined;
  assert.ok(message.startsWith(cause.message));
  const { side, index } = cause.rule ?? {};
  const rule =
    side === 'lexer' ? language.pair.tokens.lexer.rules[index].name : legend.productions[index]?.text;
  return rule ? `${cause.kind}: ${rule}` : cause.kind;
}

describe('why a sample was rejected', () => {
  for (const [title, language, samples] of [
    [
      'a conflict',
      () => languageOf(PLACES),
      {
        'a[i];': 'conflict: place: WORD',
        'a[] b; a[i]; b[c[d]];': 'conflict: place: WORD',
        'a[i;': undefined,
      },
    ],
    [
      'a reduce/reduce conflict in Lemon',
      () => languageOf('s ::= a X Y. s ::= b X Z. a ::= W. b ::= W.', { path: 'g.lemon' }),
      { 'W X Z': 'conflict: b: W', 'W X W': undefined },
    ],
    [
      'precedence',
      () => languageOf("%token NUM\n%nonassoc '<'\n%left '+'\n%%\ne: NUM | e '<' e | e '+' e;"),
      { '1 + 2 < 3 < 4 < 5': "precedence: e: e '<' e", '1 < 2 + < 3': undefined },
    ],
    [
      'a sign in the number',
      () => flex(SUM, [`-?${NUMBER}`, SIGN, SPACE]),
      { '9-4': 'merged: -?[0-9]+', '9-4-3 -2': 'merged: -?[0-9]+', '9 4': undefined, '9 + + -4': undefined },
    ],
    [
      'a dot that belongs to the next token',
      () =>
        flex('%token NUM DOTS\n%%\nrange: NUM DOTS NUM;', [
          '[0-9]+\\.? return NUM;',
          '".." return DOTS;',
          '. return yytext[0];',
        ]),
      { '1..2': 'merged: [0-9]+\\.?' },
    ],
    [
      'a comment that runs on',
      () => flex(SUM, ['"/*".*"*/" ;', '"//".* ;', NUMBER, SIGN, SPACE]),
      { '1 /* a */ + /* b */ 2': 'merged: "/*".*"*/"', '1 // +\n2 2': undefined, '1 + /* 2 */': undefined },
    ],
    [
      'a rule that returns nothing',
      () => flex(SUM, ['0 { yylval = 0; }', `[1-9]${NUMBER.replace('+', '*')}`, SIGN, SPACE]),
      { '7+0': 'skipped: 0', '7+0+0-1': 'skipped: 0', '7+': undefined },
    ],
    ['echoed text', () => flex(SUM, [NUMBER, SPACE]), { '1 + 2': 'echoed', '1 2': undefined }],
    [
      'a skipped line break',
      () => flex(LINE, [...WORDS, SPACE]),
      { 'a=b\n': 'skipped: [ \\n]', 'a=b ': undefined },
    ],
    [
      'a keyword',
      () => flex(QUERY, [...KEYWORDS, ...NAMES]),
      { 'select a, order from t': 'keyword: order', 'select from t': undefined, 'select a from': undefined },
    ],
    [
      'a keyword that starts an unfinished clause',
      () => flex(QUERY.replace('FROM ID', 'FROM ID | SELECT ID ID | SELECT ID'), [...KEYWORDS, ...NAMES]),
      { 'select a from': undefined, 'select a order': 'keyword: order' },
    ],
    ['a hidden keyword', () => flex(QUERY, [...NAMES, ...KEYWORDS]), { order: 'other-token: [a-z]+' }],
    [
      'a keyword of a Legs lexer',
      () =>
        languageOf(QUERY, {
          lexer: [
            'g.legs',
            '# Patterns\nselect: select\nfrom: from\norder: order\nid: $Ascii_Letter+\nspace: \\s+\n',
          ],
        }),
      { 'select order from t': 'keyword: order' },
    ],
    [
      'a start rule of one line',
      () => flex(LINE, [...WORDS, '\\n return EOL;']),
      { 'a=b\nc=d\n': "complete: line: WORD '=' WORD EOL", 'a=b\n=': undefined },
    ],
    [
      'a start rule that could go on',
      () => flex(SUM, [NUMBER, SIGN, SPACE]),
      { '1+2\n3+4': 'complete: sum: NUM', '1+2 3+4': undefined },
    ],
    [
      'a line break that no rule takes',
      () => flex(SUM, [NUMBER, '.|\\n return yytext[0];']),
      { '1+2\n': 'complete: sum: NUM' },
    ],
    [
      'a missing separator',
      () => languageOf("%token NUM\n%%\nlist: NUM | list ';' NUM;"),
      { '1\n2': undefined },
    ],
  ]) {
    it(title, () => {
      const built = language();
      const found = Object.keys(samples).map((sample) => [sample, blamed(built, sample)]);
      assert.deepEqual(Object.fromEntries(found), samples);
    });
  }

  it('says where the parser chose, and what it needed', () => {
    const [{ cause }] = parsed(languageOf(PLACES), 'a[\ni];').errors;
    assert.equal(
      cause.message,
      "The rules allow this input, but a shift/reduce conflict on '[' loses it. At “[” on line 1 the parser shifts, where it would have to reduce by “place: WORD”.",
    );
  });

  it('blames a decision exactly where the grammar without precedence has a parse', () => {
    let lost = 0;
    const property = fc.property(randomGrammar({ longest: 3 }), fc.nat(), (grammar, seed) => {
      const language = languageOf(bisonText(grammar));
      const rules = grammar.rules.map((rule) => ({
        ...rule,
        alternatives: rule.alternatives.map(({ rhs }) => ({ rhs })),
      }));
      const plain = languageOf(bisonText({ ...grammar, rules, levels: [] }));
      if (!parseTableOf(language.grammar) || !parseTableOf(plain.grammar)) return;
      for (const names of randomSentences(plain.grammar, 6, seed, 6)) {
        const sample = tokenNamesText(names);
        const [error] = parsed(language, sample).errors;
        if (error?.kind !== 'syntax' || names.length === 0) continue;
        const isBlamed = ['conflict', 'precedence'].includes(error.cause?.kind);
        const { accepted, parses } = parsed(plain, sample, { all: true, maxTrees: 1 });
        // Empty rules can give endlessly many stacks, and the search then gives up.
        if (isBlamed || rules.every(({ alternatives }) => alternatives.every(({ rhs }) => rhs.length > 0)))
          assert.equal(isBlamed, accepted, `${sample} has ${parses.count} parses`);
        if (isBlamed) lost++;
      }
    });
    assertWithCoverage(property, 60, () => assert.ok(lost > 5, `${lost} lost inputs`));
  });
});

describe('repairs for a lexer with start conditions', () => {
  const grammar = `%token NUM QUOTE TEXT BAD STRING
%%
e: NUM | STRING | QUOTE TEXT QUOTE | '(' list ')' | '[' list ']';
list: e | list ',' e;`;
  const lexer = `%option stack
%s ROUND SQUARE
%x DOUBLE SINGLE
%%
"(" { yy_push_state(ROUND); return '('; }
"[" { yy_push_state(SQUARE); return '['; }
<ROUND>")" { yy_pop_state(); return ')'; }
<SQUARE>"]" { yy_pop_state(); return ']'; }
\\" { yy_push_state(DOUBLE); return QUOTE; }
<DOUBLE>[^"]+ return TEXT;
<DOUBLE>\\" { yy_pop_state(); return QUOTE; }
' yy_push_state(SINGLE);
<SINGLE>[^']+ ;
<SINGLE>' { yy_pop_state(); return STRING; }
[0-9]+ return NUM;
"," return ',';
" " ;
. return BAD;
`;
  const language = () => languageOf(grammar, { lexer: ['g.l', lexer] });

  it('repair the text, and not only its tokens', () => {
    const built = language();
    for (const [sample, repaired] of [
      ['([1, (2], 3)', '([1, (2)], 3)'],
      ['(a", "b")', '("a", "b")'],
      ['("a, "b")', '("a", "b")'],
      ["(1 'a b')", "(1, 'a b')"],
      ["'a' 'b c'", "'a' "],
    ]) {
      const { errors } = parsed(built, sample);
      assert.deepEqual([errors.length, applied(sample, ...errors)], [1, repaired]);
    }
  });

  it('close code inside a string', () => {
    const strings = languageOf(
      "%token START END OPEN CLOSE NUM\n%%\ne: NUM | e '+' e | START END | START OPEN e CLOSE END;",
      {
        lexer: [
          'g.l',
          `%option stack
%s CODE
%x TEXT
%%
\\" { yy_push_state(TEXT); return START; }
<TEXT>\\" { yy_pop_state(); return END; }
<TEXT>"{" { yy_push_state(CODE); return OPEN; }
<CODE>"}" { yy_pop_state(); return CLOSE; }
${NUMBER}
${SIGN}
`,
        ],
      },
    );
    assert.equal(applied('"{1+2"', parsed(strings, '"{1+2"').errors[0]), '"{1+2}"');
  });

  it('mend a misspelt keyword', () => {
    const { errors } = parsed(flex(QUERY, [...KEYWORDS, ...NAMES]), 'select a, b form t');
    assert.match(errors[0].message, /replace “form” with “from”/);
  });

  it('close a string after its text, not before', () => {
    const strings = flex('%token STRING ID\n%%\ns: STRING | STRING ID;', [
      "'[^']*' return STRING;",
      ...NAMES,
      '. return *yytext;',
    ]);
    assert.equal(applied("'a", ...parsed(strings, "'a").errors), "'a'");
  });

  it('name tokens too, where the edits change only characters', () => {
    const [{ repair }] = parsed(flex(SUM, [`-?${NUMBER}`, SIGN, SPACE]), '9-4').errors;
    assert.deepEqual([repair.edits[0].text, repair.deleted, repair.insert], [' ', 0, ["'+'"]]);
  });

  it('part a merged token with a space', () => {
    const { errors } = parsed(flex(SUM, [`-?${NUMBER}`, SIGN, SPACE]), '9-4');
    assert.equal(applied('9-4', ...errors), '9- 4');
  });
});
