import assert from 'node:assert/strict';
import { CURSOR } from '../support/analyze';
import { runBison } from '../support/bison';
import { runFlex } from '../support/flex';
import { runLemon } from '../support/lemon';
import { needsPrograms, scratchFolder } from '../support/tools';
import { fixed, menuAt } from './offered';

/** By dialect: a text with a cursor, the start of a title, and the text that the fix gives. */
const FIXES = {
  bison: [
    ['%token A\n%%\ns: A ‸PLUS;\n', 'Declare the token PLUS', '%token A\n%token PLUS\n%%\ns: A PLUS;\n'],
    [
      '%union {int n;}\n%type <n> s\n%%\ns: ‸NUM { $$ = $1; };\n',
      'Declare the token NUM with the type <n>',
      '%union {int n;}\n%type <n> s\n%token <n> NUM\n%%\ns: NUM { $$ = $1; };\n',
    ],
    [
      "%%\ns: ‸exrp '+' exrp;\nexpr: 'x';\n",
      'Change to expr in 2 places',
      "%%\ns: expr '+' expr;\nexpr: 'x';\n",
    ],
    ['%‸tokne A\n%%\ns: A;\n', 'Change to %token', '%token A\n%%\ns: A;\n'],
    [
      "%define ‸parse.eror verbose\n%%\ns: 'a';\n",
      'Change to parse.error',
      "%define parse.error verbose\n%%\ns: 'a';\n",
    ],
    ["%define lr.type ‸ielt\n%%\ns: 'a';\n", 'Change to ielr', "%define lr.type ielr\n%%\ns: 'a';\n"],
    [
      "%%\r\n\r\ns\r\n  : 'a' ‸tail\r\n  ;\r\n",
      'Create a rule for tail',
      "%%\r\n\r\ns\r\n  : 'a' tail\r\n  ;\r\n\r\ntail\r\n  : /* empty */\r\n  ;\r\n",
    ],
    [
      "%expect 0\n%%\ns: 'a' | 'a' ‸tail;\n",
      'Create a rule for tail',
      `%expect 0\n%%\ns: 'a' | 'a' tail;\ntail: "TODO: tail";\n`,
    ],
    ['%token A ‸B 300 "b" C\n%%\ns: A C;\n', 'Remove the declaration of B', '%token A C\n%%\ns: A C;\n'],
    ["%type <n> t\n%%\ns: 'a';\n‸t: 'b' | t 'b';\n", 'Remove t and its rules', "%%\ns: 'a';\n"],
    ['%left ‸A\n%%\ns: A;\n', 'Remove the precedence of A', '%token A\n%%\ns: A;\n'],
    [
      '%left ‸A B\n%%\ns: A | s B s;\n',
      'Remove the precedence of A',
      '%token A\n%left B\n%%\ns: A | s B s;\n',
    ],
    ["%%\ns:\n  /* em‸pty */ { f(); }\n| s 'a';\n", 'Add %empty', "%%\ns:\n  %empty { f(); }\n| s 'a';\n"],
    ["%%\ns: s 'a' |‸;\n", 'Add %empty', "%%\ns: s 'a' | %empty;\n"],
    ["%%\ns: ‸%empty 'a';\n", 'Remove %empty', "%%\ns: 'a';\n"],
    ...[
      ['‸%pure_parser', '%define api.pure'],
      ['‸%error-verbose', '%define parse.error verbose'],
      ['‸%name-prefix="calc"', '%define api.prefix {calc}'],
      ['%define ‸lr.default-reductions most', '%define lr.default-reduction most'],
      ['‸%file-prefix="x"', '%file-prefix "x"'],
      ['‸%token_table', '%token-table'],
    ].map(([old, modern]) => [`${old}\n%%\ns: 'a';\n`, 'Replace with', `${modern}\n%%\ns: 'a';\n`]),
    ['%token A‸,B\n%%\ns: A B;\n', 'Remove the comma', '%token A B\n%%\ns: A B;\n'],
  ],
  lemon: [
    ['s ::= ‸exrp.\nexpr ::= N.\n', 'Change to expr', 's ::= expr.\nexpr ::= N.\n'],
    ['%‸lfet P.\ns ::= P.\n', 'Change to %left', '%left P.\ns ::= P.\n'],
    ['s ::= A ‸tail.\ns ::= B.\n', 'Create a rule for tail', 's ::= A tail.\ns ::= B.\ntail ::= .\n'],
    [
      's ::= A ‸tail.\ns ::= A.\n',
      'Create a rule for tail',
      's ::= A tail.\ns ::= A.\ntail ::= TODO_TAIL.\n',
    ],
    ['%token A ‸B.\ns ::= A.\n', 'Remove the declaration of B', '%token A.\ns ::= A.\n'],
    ['s ::= A.\n%type t {int}\n‸t ::= B. { f(); }\n', 'Remove t and its rules', 's ::= A.\n'],
  ],
  citron: [
    [
      '%token_type T\n%nonterminal_type s T\n‸%left P.\ns ::= P. { f() }\n',
      'Change to %left_associative',
      '%token_type T\n%nonterminal_type s T\n%left_associative P.\ns ::= P. { f() }\n',
    ],
    [
      '%token_type T\n%nonterminal_type s T\ns ::= A ‸tail. { f() }\n',
      'Create a rule',
      '%token_type T\n%nonterminal_type s T\ns ::= A tail. { f() }\n%nonterminal_type tail Void\ntail ::= . { fatalError() }\n',
    ],
  ],
  'lemon-mint': [
    ['Top ::= ‸Exrp.\nExpr ::= N.\n', 'Change to Expr', 'Top ::= Expr.\nExpr ::= N.\n'],
    ['Top ::= A ‸Tail.\n', 'Create a rule', 'Top ::= A Tail.\nTail ::= .\n'],
  ],
  flex: [
    [
      'DIGIT [0-9]\n%%\n{‸DIGT}+ ;\nx{DIGT} ;\n',
      'Change to DIGIT',
      'DIGIT [0-9]\n%%\n{DIGIT}+ ;\nx{DIGIT} ;\n',
    ],
    [
      '%x STRING\n%%\n<‸STRNG>a ;\n<STRNG>b ;\n',
      'Change to STRING',
      '%x STRING\n%%\n<STRING>a ;\n<STRING>b ;\n',
    ],
    ['%%\n<‸S>a ;\n', 'Declare the exclusive', '%x S\n%%\n<S>a ;\n'],
    ['%option ‸noyywarp\n%%\na ;\n', 'Change to noyywrap', '%option noyywrap\n%%\na ;\n'],
    ['‸%optoin noyywrap\n%%\na ;\n', 'Change to %option', '%option noyywrap\n%%\na ;\n'],
    ['%%\n[[:‸alhpa:]] ;\n', 'Change to alpha', '%%\n[[:alpha:]] ;\n'],
    ['‸D [0-9]\n%%\na ;\n', 'Remove the definition D', '%%\na ;\n'],
    ['%x ‸S\n%%\na ;\n', 'Remove the start condition S', '%%\na ;\n'],
    [
      '%%\n0 |\n[a-z]+ id();\n  /* Keywords */\n‸if {\n  kw();\n}\n. ;\n',
      'Move this rule above the one on line 3',
      '%%\n  /* Keywords */\nif {\n  kw();\n}\n0 |\n[a-z]+ id();\n. ;\n',
    ],
    [
      '%s S\n%%\n<S>{\n  [a-z]+ ;\n}\n<S>‸if ;\n',
      'Move this rule',
      '%s S\n%%\n<S>if ;\n<S>{\n  [a-z]+ ;\n}\n',
    ],
    [
      '%s S\n%%\n[a-z]+ ;\n<S>{\n  ‸if ;\n  0 ;\n}\n',
      'Move this rule',
      '%s S\n%%\n<S>if ;\n[a-z]+ ;\n<S>{\n  0 ;\n}\n',
    ],
  ],
  reflex: [
    ['digit [0-9]\n%%\n{‸digt}+ ;\n', 'Change to digit', 'digit [0-9]\n%%\n{digit}+ ;\n'],
    ['%%\n\\w+ id();\n‸if kw();\n', 'Move this rule', '%%\nif kw();\n\\w+ id();\n'],
  ],
  legs: [
    ['# Patterns\n$‸spare: x\na\n', 'Remove the fragment $spare', '# Patterns\na\n'],
    ['# Patterns\n$nibble: x\na: $‸nibbel\n', 'Change to $nibble', '# Patterns\n$nibble: x\na: $nibble\n'],
    ['word: $‸Leter+\n', 'Change to $Letter', 'word: $Letter+\n'],
    ['word: a\n# Modes\nmain: ‸wrod\n', 'Change to word', 'word: a\n# Modes\nmain: word\n'],
    [
      'a\n# Modes\nmain: a\n# Transitions\n‸mian : a :: main : a\n',
      'Change to main',
      'a\n# Modes\nmain: a\n# Transitions\nmain : a :: main : a\n',
    ],
    ['‸# Paterns\na\n', 'Change to # Patterns', '# Patterns\na\n'],
    ['a\n# Modes\nmain: a ‸while\n', 'Declare the token while', 'a\nwhile\n# Modes\nmain: a while\n'],
    [
      '# Patterns\na\n‸b: x\n  | y // why\n# Modes\nmain: a\n',
      'Remove the token b',
      '# Patterns\na\n# Modes\nmain: a\n',
    ],
  ],
};

describe('quick fixes', () => {
  for (const [dialect, fixes] of Object.entries(FIXES)) {
    for (const [marked, title, result] of fixes)
      it(`${dialect}: ${title}`, () => assert.equal(fixed(marked, title, { dialect }), result));
  }

  it('are offered beside another error, and beside one that the typo hid', () => {
    assert.ok(fixed('%token NUM\n%%\ns: ‸NMU missing;\n', 'Change to NUM'));
    assert.ok(fixed('%‸tokne A\n%%\ns: A missing;\n', 'Change to %token', { dialect: 'bison' }));
  });

  for (const [why, dialect, marked] of [
    ['code needs the token', 'bison', '%token A ‸B\n%%\ns: A;\n%%\nint f() { return B; }\n'],
    ['another rule uses the nonterminal', 'bison', "%%\ns: 'a';\nt: u;\n‸u: 'b';\n"],
    ['the alternative has a mid-rule action', 'bison', '%%\ns:‸ { a(); } { b(); };\n'],
    ['the rule would hide the other', 'flex', '%%\nif a();\n‸if b();\n'],
    ['tokens fall back to the token', 'lemon', '%fallback ‸ID A B.\ns ::= A B.\n'],
  ])
    it(`are not offered when ${why}`, () => assert.deepEqual([...menuAt(marked, { dialect }).keys()], []));

  describe('with the generators', () => {
    needsPrograms('bison', 'lemon', 'flex');
    const folder = scratchFolder();
    const runs = {
      bison: (text) => runBison(folder.path, text, { flags: ['-Werror=deprecated', '-Werror=other'] }),
      lemon: (text) => runLemon(folder.path, text),
      flex: (text) => {
        const { fails, said } = runFlex(folder.path, text);
        return { fails: fails || said !== '', messages: said };
      },
    };
    for (const [dialect, run] of Object.entries(runs)) {
      it(`${dialect} takes each result without complaint`, () => {
        for (const [marked, title] of FIXES[dialect]) {
          const { fails, messages } = run(fixed(marked, title, { dialect }));
          assert.equal(fails, false, marked.replace(CURSOR, '') + messages);
        }
      });
    }
  });
});
