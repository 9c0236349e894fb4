import assert from 'node:assert/strict';
import { OpenChecks } from '../../server/src/features/check/open-checks';
import { runToEnd } from '../../server/src/text/task';
import { projectOf } from '../pairing/support';
import { accepts, finds, mistakesIn, pair } from './support';

const UNION = '%union { int whole; long big; double real; char *text, *name; struct node *node; }\n';
const SUM = `${UNION}%token <whole> NUM\n%%\ns: NUM '+' NUM { use($1 + $3); };`;
const SETTING = `${UNION}%token <text> WORD\n%%\ns: WORD '=' WORD { use($1, $3); };`;
const VARIANT = '%language "c++"\n%define api.value.type variant\n';
const REENTRANT = '%option reentrant bison-bridge';
const CPP = '%option c++\n%{\n#define YY_DECL int Scanner::lex(yy::parser::value_type *lval)\n%}';
const LEMON = (head = '') => `%token_type {const char *}\n${head}\ns ::= WORD(A) EQ WORD(B). { use(A, B); }`;
const REPORT = '\n%%\nvoid yyerror(const char *m) { fputs(m, stderr); }';

describe('a value that the lexer does not set', () => {
  const UNSET = 'warning unset-token-value: return NUM;';
  const RULE = '[0-9]+ return NUM;';
  finds('a member', pair(SUM, RULE), UNSET, '{ yylval.whole = atoi(yytext); return NUM; }');
  finds('one in a reentrant scanner', pair(SUM, RULE, REENTRANT), UNSET, 'yylval->whole = atoi(yytext);');
  finds(
    'one that a rule hands on',
    pair('%token NUM\n%%\ns: e { use($1); }; e: NUM;', RULE),
    UNSET,
    'yylval = atoi(yytext);',
  );
  finds(
    'one that a mid-rule action reads by name',
    pair("%define api.value.type {double}\n%token NUM\n%%\ns: NUM[n] { use($n); } ';';", RULE),
    UNSET,
    'yylval = atof(yytext);',
  );
  finds(
    'one of api.value.type union',
    pair('%define api.value.type union\n%token <char *> NUM\n%%\ns: NUM { use($1); };', RULE),
    UNSET,
    'yylval.NUM = strdup(yytext);',
  );
  finds(
    'one rule of two',
    pair(SUM, '0x[0-9a-f]+ return NUM;\n[0-9]+ { yylval.whole = atoi(yytext); return NUM; }'),
    UNSET,
  );
  finds(
    'an operator whose value is read',
    pair("%token N\n%%\ns: N '+' N { use($2); };", '[+] return *yytext;\nn return N;'),
    'warning unset-token-value: return *yytext;',
  );
  finds(
    'a variant',
    pair(`${VARIANT}%token <int> NUM\n%%\ns: NUM { use($1); };`, '[0-9]+ return token::NUM;', CPP),
    'warning unset-token-value: return token::NUM;',
  );
  finds(
    'one that the driver in a Lemon grammar passes on',
    pair(LEMON('%code { void run() { while ((t = yylex())) Parse(p, t, yylval); } }'), '[a-z]+ return WORD;'),
    'warning unset-token-value: return WORD;',
  );
  finds(
    'one for Lemon',
    pair(
      LEMON(),
      '[a-z]+ { value = strdup(yytext); return WORD; }\n[0-9]+ return WORD;',
      '',
      'void run() { int t; while ((t = yylex())) Parse(p, t, value); }',
    ),
    'warning unset-token-value: return WORD;',
    '[0-9]+ { value = strdup(yytext); return WORD; }',
  );
  it('names the reference that reads it', () =>
    assert.match(mistakesIn(pair(SUM, RULE))[0].message, /NUM .* \$1 on line 4 of a\.y/));

  accepts(
    'a value that nothing reads',
    pair(
      `${UNION}%token <whole> NUM\n%type <whole> e\n%%\ns: e; e: NUM { $$ = $1; } | '-' NUM { (void) $2; $$ = 0; };`,
      RULE,
    ),
  );
  accepts(
    'a keyword in a grammar of one type',
    pair('%token NIL\n%%\ns: e { use($1); }; e: NIL;', 'nil return NIL;'),
  );
  accepts(
    'a slot that an action fills',
    pair("%token NUM\n%%\ns: NUM { $1 = here(); } ';' { use($1); };", RULE),
  );
  accepts('a read in #if 0', pair(SUM.replace('use($1 + $3);', '\n#if 0\nuse($1);\n#endif\n'), RULE));
  accepts('a function of another file', pair(SUM, '[0-9]+ { store(yytext); return NUM; }'));
  accepts(
    'a driver that sets it',
    pair(
      LEMON(),
      '[a-z]+ return WORD;',
      '',
      'void run() { while ((t = yylex())) { char *s = strdup(yytext); Parse(p, t, s); } }',
    ),
  );
  accepts(
    'a driver that makes it',
    pair(
      LEMON(),
      '[a-z]+ return WORD;',
      '',
      'void run() { while ((t = yylex())) { Token s(yytext); Parse(p, t, s); } }',
    ),
  );
  accepts('a macro of another file', pair(SUM, '[0-9]+ { SAVE; return NUM; }'));
  accepts(
    'a helper that sets it',
    pair(
      SUM,
      '[0-9]+ { SAVE; return NUM; }',
      '%{\n#define SAVE keep()\n%}',
      'void keep() { yylval.whole = 1; }',
    ),
  );
  accepts('YY_USER_ACTION', pair(SUM, RULE, '%{\n#define YY_USER_ACTION yylval.whole = atoi(yytext);\n%}'));
  accepts('YY_USER_ACTION in a header', {
    ...pair(SUM, RULE, '%{\n#include "b.h"\n%}'),
    'b.h': '#define YY_USER_ACTION keep();\n',
  });
  accepts(
    'a wrapper in the grammar',
    pair(`${SUM}\n%%\nint yylex() { int t = scan(); yylval.whole = atoi(yytext); return t; }`, RULE),
  );
  accepts('a wrapper that may be anywhere', pair(SUM, RULE, '%{\n#define YY_DECL int scan()\n%}'));
  accepts("Lemon's driver", pair(LEMON(), '[a-z]+ return WORD;'));
  const OWN = '[0-9]+ { number = atoi(yytext); return NUM; }';
  const withHeader = (rule, header) => ({ ...pair(SUM, rule, '%{\n#include "b.h"\n%}'), 'b.h': header });
  accepts('a reference to it', pair(SUM, OWN, '%{\nint &number = yylval.whole;\n%}'));
  accepts("a header's name for it", withHeader(OWN, '#define number yylval.whole\n'));
  accepts('a wrapper that a header declares', withHeader(RULE, '#define YY_DECL int scan()\n'));
  accepts(
    'its member, through a pointer',
    pair(SUM, OWN.replace('number', 'yyextra->value->whole'), REENTRANT),
  );
  accepts(
    'a buffer that it points to from the start',
    pair(
      SETTING,
      '[a-z]+ { strcpy(buffer, yytext); return WORD; }',
      '',
      'void run() { yylval.text = buffer; yyparse(); }',
    ),
  );
  for (const code of ['SAVE;', 'driver.keep(yytext);'])
    accepts(`${code} in YY_USER_ACTION`, pair(SUM, RULE, `%{\n#define YY_USER_ACTION ${code}\n%}`));
  finds(
    'one where YY_USER_ACTION only counts',
    pair(SUM, RULE, '%{\n#define YY_USER_ACTION loc.columns(yyleng); if (a) { b++; } else { c++; }\n%}'),
    UNSET,
    'atoi',
  );
  accepts('a rule that sets it and rejects', pair(SUM, `[0-9]+ { yylval.whole = 1; REJECT; }\n${RULE}`));
  accepts(
    'a string that earlier rules build',
    pair(
      SETTING,
      '\\" { yylval.text = start(); BEGIN(S); }\n<S>[^"]+ add(yytext);\n<S>\\" { BEGIN(0); return WORD; }\n<S><<EOF>> exit(1);',
      '%x S',
    ),
  );
  accepts(
    'modes that follow the grammar',
    pair(
      SUM,
      '<A>[0-9]+ { yylval.whole = 1; BEGIN(0); return NUM; }\n[0-9]+ { BEGIN(A); return NUM; }',
      '%x A',
    ),
  );
});

describe('the wrong member', () => {
  const grammar = (member) => `${UNION}%token <${member}> NUM\n%%\ns: NUM { use($1); };`;
  const sets = (member) => `[0-9]+ { yylval.${member} = atoi(yytext); return NUM; }`;
  finds(
    'an int for a double',
    pair(grammar('real'), sets('whole')),
    'warning wrong-value-member: whole',
    'yylval.real = atoi',
  );
  finds(
    'an int for a long',
    pair(grammar('big'), sets('whole').replace('.', '->'), REENTRANT),
    'warning wrong-value-member: whole',
    'yylval->big = atoi',
  );
  finds(
    'a text for a node',
    pair(grammar('node'), '[0-9]+ { yylval.text = strdup(yytext); return NUM; }'),
    'warning wrong-value-member: text',
  );
  finds(
    'the wrong type of a variant',
    pair(
      `${VARIANT}%token <double> NUM\n%%\ns: NUM { use($1); };`,
      '[0-9]+ { lval->emplace<int>(std::stoi(yytext)); return token::NUM; }',
      CPP,
    ),
    'warning wrong-value-member: int',
    'lval->emplace<double>(',
  );
  finds(
    'a member with a name like yylval',
    pair(
      '%union { int boolval; double realval; }\n%token <realval> NUM\n%%\ns: NUM { use($1); };',
      sets('boolval'),
    ),
    'warning wrong-value-member: boolval',
    'yylval.realval = ',
  );
  accepts(
    'another member of the same type',
    pair(grammar('name'), '[0-9]+ { yylval.text = strdup(yytext); return NUM; }'),
  );
  accepts('a wider integer', pair(grammar('whole'), sets('big')));
  accepts('a reference with its own type', pair(grammar('real').replace('$1', '$<whole>1'), sets('whole')));
  accepts(
    'an action that sets both',
    pair(grammar('real'), '[0-9]+ { yylval.whole = 1; yylval.real = 1; return NUM; }'),
  );
});

describe('text that is kept without a copy', () => {
  const KEPT = 'warning uncopied-text: yytext';
  const RULE = '[a-z]+ { yylval.text = yytext; return WORD; }';
  const grammar = (rules) => `${UNION}%token <text> WORD\n%type <text> name\n%%\n${rules}`;
  finds('a read after the next token', pair(SETTING, RULE), KEPT, 'yylval.text = strdup(yytext);');
  finds(
    'a part of the text, in a reentrant scanner',
    pair(SETTING, '@[a-z]+ { yylval->text = yytext + 1; return WORD; }', REENTRANT),
    `${KEPT} + 1`,
    'strdup(yytext + 1)',
  );
  finds(
    'a pointer that a rule hands on',
    pair(grammar("s: name ';' { use($1); }; name: WORD;"), RULE),
    KEPT,
    'strdup',
  );
  finds(
    'a rule that needs a lookahead',
    pair(grammar("s: name; name: WORD { $$ = copy($1); } | WORD '!' { $$ = 0; };"), RULE),
    KEPT,
    'strdup',
  );
  finds(
    'a pointer that is freed',
    pair(grammar('s: name; name: WORD { $$ = 0; free($1); };'), RULE),
    KEPT,
    'strdup',
  );
  finds(
    'a constructor',
    pair(
      `${VARIANT}%define api.token.constructor\n%token <const char*> WORD\n%%\ns: WORD WORD { use($1); };`,
      '[a-z]+ return yy::parser::make_WORD(yytext);',
    ),
    KEPT,
    'make_WORD(strdup(yytext))',
  );
  finds(
    "a call of Lemon's parser",
    pair(LEMON(), '[a-z]+ Parse(p, WORD, yytext);\n= Parse(p, EQ, 0);'),
    KEPT,
    'Parse(p, WORD, strdup(yytext))',
  );
  finds(
    "Lemon's driver",
    pair(
      LEMON('%name Calc'),
      '[a-z]+ return WORD;',
      '%option reentrant',
      'void run() { while ((t = yylex(s))) Calc(p, t, yyget_text(s)); }',
    ),
    'warning uncopied-text: yyget_text(s)',
    'strdup(yyget_text(s))',
  );
  const inMemory = (code) =>
    pair(grammar(`s: WORD '=' { ${code}; };`), RULE, '', 'void run(char *s) { yy_scan_string(s); }');
  finds('a text in memory that is read up to its NUL', inMemory('printf("%s;", $1)'), KEPT, 'strdup');
  for (const code of ['use($1, @1.length)', 'printf("%.*s", n, $1)', 'printf("%c", *$1)'])
    accepts(`${code} for a text in memory`, inMemory(code));
  accepts(
    'a copy that the grammar makes at once',
    pair(grammar("s: name ';' { use($1); }; name: WORD { $$ = strdup($1); };"), RULE),
  );
  accepts(
    'a string of C++',
    pair(
      `${VARIANT}%token <std::string> WORD\n%%\ns: WORD WORD { use($1); };`,
      '[a-z]+ { lval->emplace<std::string>(yytext); return token::WORD; }',
      CPP,
    ),
  );
  accepts(
    'a copy in a second step',
    pair(SETTING, '[a-z]+ { yylval.text = yytext; yylval.text = strdup(yylval.text); return WORD; }'),
  );
});

describe('a rule that returns nothing', () => {
  const OTHER = '[1-9][0-9]* { yylval.whole = atoi(yytext); return NUM; }';
  finds(
    'one of two',
    pair(SUM, `0 { yylval.whole = 0; }\n${OTHER}`),
    'warning missing-return: { yylval.whole = 0; }',
    '{ yylval.whole = 0; return NUM; }',
  );
  finds(
    'the only one, in a reentrant scanner',
    pair(SUM, '[0-9]+ yylval->whole = atoi(yytext);', REENTRANT),
    'warning missing-return: yylval->whole = atoi(yytext);',
    'atoi(yytext); return NUM;',
  );
  finds(
    'one in C++',
    pair(
      `${VARIANT}%token <int> NUM\n%%\ns: NUM;`,
      '0 { lval->emplace<int>(0); }\n1 { lval->emplace<int>(1); return token::NUM; }',
      CPP,
    ),
    'warning missing-return: { lval->emplace<int>(0); }',
    '(0); return token::NUM; }',
  );
  accepts(
    'a prefix that a later rule counts on',
    pair(SUM, '#[0-9] yylval.whole = yytext[1];\n; return NUM;'),
  );
  accepts(
    'variables with names like yylval',
    pair('%token NUM\n%%\ns: NUM;', 'a realval = 1;\nb options.keep_lval = 1;\nc return NUM;'),
  );
  accepts('white space that clears the value', pair(SUM, `[ \\t]+ yylval.whole = 0;\n${OTHER}`));
  accepts('a rule that queues its token', pair(SUM, `0 { yylval.whole = 0; queue[n++] = NUM; }\n${OTHER}`));
  accepts('a value that grows', pair(SUM, `0 yylval.whole = yylval.whole * 10;\n${OTHER}`));
  accepts('a rule that pushes its token', pair(SUM, `0 { yylval.whole = 0; send(NUM); }\n${OTHER}`));
  accepts('a rule that enters a mode', pair(SUM, `0 { yylval.whole = 0; BEGIN(A); }\n${OTHER}`, '%s A'));
});

describe('a returned number', () => {
  const GRAMMAR = "%token NUMBER PLUS\n%token OLD 7\n%%\ns: NUMBER PLUS NUMBER | OLD '-';";
  finds(
    "one that is no token's code",
    pair(GRAMMAR, '[0-9]+ return(1);'),
    'warning unknown-token-code: 1',
    'return(NUMBER);',
  );
  finds(
    'one past the last token',
    pair(GRAMMAR, '[0-9]+ return NUMBER;\n"+" return 400;', REENTRANT),
    'warning unknown-token-code: 400',
    'return PLUS;',
  );
  finds(
    "the lexer's own definition",
    pair(GRAMMAR, '[0-9]+ return NUMBER;', '%{\n#define NUMBER 1\n%}'),
    'warning unknown-token-code: NUMBER',
  );
  finds(
    'one for Lemon',
    pair(LEMON(), '[a-z]+ return WORD;\n= return 3;'),
    'warning unknown-token-code: 3',
    '= return EQ;',
  );
  accepts(
    'codes that tokens have',
    pair(GRAMMAR, 'a return 7;\n- return 45;\n[0-9]+ return 258;\n; return 0;'),
  );
  accepts(
    'the usual codes, where raw ones are turned off',
    pair('%define api.token.raw false\n%token N\n%%\ns: N;', '[0-9]+ return 258;'),
  );
  accepts("Lemon's small codes", pair(LEMON(), '[a-z]+ return 1;\n= return 2;'));
  accepts(
    'a code that is meant to be rejected',
    pair(GRAMMAR, '[0-9]+ return NUMBER;\n!! { yyerror("no"); return 1; }\n. return 1;'),
  );
  accepts('a code that a comment calls invalid', pair(GRAMMAR, '[0-9]+[a-z] return 1; /* invalid */'));
  accepts(
    'a mode that serves another caller',
    pair(GRAMMAR, '<E>[0-9]+ return NUMBER;\n[a-z]+ { BEGIN(E); return 1; }', '%x E'),
  );
});

describe('a missing destructor', () => {
  const FREES = `${UNION}%token <text> WORD\n%%\ns: WORD '=' WORD { free($1); free($3); };`;
  const RULE = '[a-z]+ { yylval.text = strdup(yytext); return WORD; }';
  finds(
    'a token',
    pair(FREES + REPORT, RULE),
    'warning missing-destructor: WORD',
    '%destructor { free($$); } WORD\n',
  );
  finds(
    'a node of C++, where the parser recovers',
    {
      'a.yy':
        "%union { Node *node; }\n%type <node> e\n%%\ns: e ';' { delete $1; } | error; e: 'x' { $$ = new Node; };",
    },
    'info missing-destructor: e',
    '%destructor { delete $$; } e\n',
  );
  finds(
    'a token of Lemon',
    pair(LEMON().replace('use(A, B);', 'free(A); free(B);'), RULE.replace('.text', '')),
    'warning missing-destructor: WORD',
  );
  finds(
    'a value that a mid-rule action frees, with no fix',
    pair(FREES.replace("'=' WORD { free($1); free($3); }", "{ free($1); } '='") + REPORT, RULE),
    'warning missing-destructor: WORD',
  );
  finds(
    'a value that a mid-rule action keeps, with no fix',
    pair(FREES.replace(/;$/, " | '[' WORD { section = $2; } ']';") + REPORT, RULE),
    'warning missing-destructor: WORD',
  );
  accepts('a destructor for the type', pair(`%destructor { free($$); } <text>\n${FREES}${REPORT}`, RULE));
  accepts(
    "Lemon's destructor",
    pair(
      LEMON('%token_destructor { free($$); }').replace('use(A, B);', 'free(A); free(B);'),
      RULE.replace('.text', ''),
    ),
  );
  accepts(
    'a program that ends at the first error',
    pair(FREES + REPORT.replace('; }', '; exit(1); }'), RULE),
  );
  accepts('a report that is out of sight', pair(FREES, RULE));
  accepts('a pool', pair(FREES.replaceAll('free', 'pfree') + REPORT, RULE));
  accepts(
    'a value that is freed only sometimes',
    pair(FREES.replaceAll('free', 'if (owned) free') + REPORT, RULE),
  );

  it('is checked again when an edit in an action changes what is freed', () => {
    const quietAfter = (before, after) => {
      const files = pair(FREES.replace('free($3)', before) + REPORT, RULE);
      const { project, check } = projectOf(files);
      const { path } = check('a.y').analysis.file;
      const checks = new OpenChecks(project);
      runToEnd(checks.check(path));
      files['a.y'] = files['a.y'].replace(before, after);
      return checks.checkQuietly(path) !== undefined;
    };
    assert.equal(quietAfter('fre($3)', 'fr($3)'), true);
    assert.equal(quietAfter('fre($3)', 'free($3)'), false);
  });
});
