import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { tokenReports } from '../../server/src/analysis/tokens';
import { generateLexer } from '../../server/src/features/generate/generate';
import { projectOf } from '../pairing/support';
import { fixture } from '../support/fixtures';
import { needsPrograms, scratchFolder } from '../support/tools';
import { byteJobs } from './jobs';
import { generated } from './run';

const GCC = 'gcc -std=c99 -pedantic -Wall -Wextra -Werror -fsanitize=address,undefined -fno-sanitize-recover';

/** Reads each input from memory, and then from a file. */
const READ_BOTH_WAYS = String.raw`
static void yyrun(int count) {
  for (; count > 0 && read_input(); count--) {
    yy_scan_bytes(input, length);
    for (int way = 0; way < 2; way++) {
      yylineno = 1;
      for (int token; (token = yylex());) {
        printf("%s %d ", yykinds[token], yylineno);
        for (int at = 0; at <= yyleng; at++) printf("%02x", (unsigned char)yytext[at]);
        putchar(',');
      }
      putchar('\n');
      yyrestart(file_of_input());
    }
    yylex_destroy();
  }
}`;

const INPUTS = String.raw`#include <stdio.h>
#define YY_READ_BUF_SIZE 3
static char input[1 << 16];
static int length;
static int read_input(void) {
  return scanf("%d:", &length) == 1 && (int)fread(input, 1, length, stdin) == length;
}
static FILE *file_of_input(void) {
  static FILE *file;
  if (file) fclose(file);
  fwrite(input, 1, length, file = tmpfile());
  rewind(file);
  return file;
}`;

const CALC_LEXER = String.raw`# Patterns
space: [\s \n]+
comment: /\* $until(\*/)
number: $Dec+
sign: [\+ \* / ;] | \*\* | \?\?! | @
`;

const calcGrammar = (head, code) => String.raw`${head}
%code { #include <stdlib.h>
}
%code provides { #define LEGS_VALUE set_value
}
%code { #define LEGS_DECLARATIONS_ONLY
#include "lexer.c"
static void yyerror(${code.errorParameters});
}
%define api.value.type {int}
%define parse.error verbose
%token NUMBER POWER "**"
%left '+' "??!"
%left '*' '/' "**"
%%
lines: %empty | lines e ';' { printf("%d\n", $2); };
e: NUMBER | e '+' e { $$ = $1 + $3; } | e '*' e { $$ = $1 * $3; } | e '/' e { $$ = $1 / $3; }
 | e "**" e { $$ = $1 * $3 * $3; } | e "??!" e { $$ = $1 - $3; };
%%
void set_value(int token, const char *text, int length, YYSTYPE *value, void *extra) {
  if (length > 0 && token == ${code.number}) *value = atoi(text) + (extra ? *(int *)extra : 0);
}
static void yyerror(${code.errorParameters}) { ${code.error} }
int main(void) { ${code.main} }
`;

describe('a generated C lexer', () => {
  needsPrograms('gcc', 'bison', 'lemon');
  const folder = scratchFolder();
  function run(files, command, input: string | Buffer = '') {
    for (const [name, text] of Object.entries(files)) writeFileSync(join(folder.path, name), text);
    const options = { cwd: folder.path, input, encoding: 'utf8', maxBuffer: 1 << 28 } as const;
    const { stdout, stderr } = spawnSync('sh', ['-c', command], options);
    assert.equal(stderr, '');
    return stdout.split('\n').slice(0, -1);
  }
  function lexerFor(grammar, lexer) {
    const { analysis, partners } = projectOf({ 'calc.y': grammar, 'calc.legs': lexer }).check('calc.legs');
    return generateLexer(analysis, 'c', partners[0].pair);
  }

  it("gives Legwork's own tokens and lines, from memory and from a file", () => {
    const jobs = byteJobs(3);
    // Each lexer gets names of its own, so that one program holds them all.
    const lexers = jobs.map(({ analysis }, at) =>
      (generated(analysis, 'c') + READ_BOTH_WAYS).replace(
        /\b(?=yy|legs_|LEGS|TOKEN_|YY_BUFFER|YY_TYPEDEF)/g,
        `L${at}_`,
      ),
    );
    const main = `int main(void) { ${jobs.map(({ inputs }, at) => `L${at}_yyrun(${inputs.length});`).join(' ')} }\n`;
    const input = jobs.flatMap(({ inputs }) =>
      inputs.flatMap((bytes) => [Buffer.from(`${bytes.length}:`), bytes]),
    );
    const files = { 'all.c': [INPUTS, ...lexers, main].join('\n') };
    const lines = run(files, `${GCC} all.c && ./a.out`, Buffer.concat(input)).values();
    for (const { analysis, inputs } of jobs) {
      for (const bytes of inputs) {
        let line = 1;
        const expected = [...tokenReports(analysis, `${bytes}`)].flatMap(({ kind, text, skipped }) => {
          line += text.split('\n').length - 1;
          return skipped ? [] : [[kind, line, `${text}\0`]];
        });
        for (const way of ['memory', 'a file']) {
          const found = (lines.next().value.match(/[^,]+/g) ?? []).map((token) => {
            const [kind, line, hex] = token.split(' ');
            return [kind, +line, Buffer.from(hex, 'hex').toString()];
          });
          assert.deepEqual(
            found,
            expected,
            `${analysis.file.text}\nfrom ${way}: ${JSON.stringify(`${bytes}`)}`,
          );
        }
      }
    }
  });

  it('serves a Bison parser, and does not scan an open comment again', () => {
    const grammar = calcGrammar('', {
      number: 'NUMBER',
      errorParameters: 'const char *message',
      error: 'printf("%d: %s at %s\\n", yylineno, message, yytext);',
      main: 'yyparse(); int count = 0; while (yylex()) count++; printf("%d\\n", count); return yylex_destroy();',
    });
    const files = { 'calc.y': grammar, 'lexer.c': lexerFor(grammar, CALC_LEXER) };
    const input = `1 + 2 * 3; /* ; */ 2 ** 3;\n9 ??! 4;\n1 @ ${'/* '.repeat(200_000)}`;
    assert.deepEqual(
      run(files, `bison -d calc.y && ${GCC} -Wno-trigraphs calc.tab.c lexer.c && ./a.out`, input),
      ['7', '18', '5', '3: syntax error, unexpected invalid token at @', '400000'],
    );
  });

  it("takes the form, the names and the header of a pure Bison parser's call", () => {
    const head = `%define api.pure full\n%define api.prefix {calc}\n%define api.token.prefix {T_}
%locations\n%header "tokens.h"\n%param {void *scanner}`;
    const grammar = calcGrammar(head, {
      number: 'T_NUMBER',
      errorParameters: 'YYLTYPE *at, void *scanner, const char *message',
      error:
        'printf("%d.%d-%d: %.12s at %s\\n", at->first_line, at->first_column, at->last_column, message, calcget_text(scanner));',
      main: `void *one, *two; int hundred = 100;
calclex_init(&one); calclex_init_extra(&hundred, &two);
calc_scan_string("1 + 2;\\n /* */ 3 45;6;", one); calc_scan_string("1 + 2;", two);
calcparse(one); calcparse(two); calcparse(one);
return calclex_destroy(one) + calclex_destroy(two);`,
    });
    const files = { 'calc.y': grammar, 'lexer.c': lexerFor(grammar, CALC_LEXER) };
    assert.deepEqual(run(files, `bison calc.y && ${GCC} -Wno-trigraphs calc.tab.c lexer.c && ./a.out`), [
      '3',
      '2.10-12: syntax error at 45',
      '203',
      '2.12-13: syntax error at ;',
    ]);
  });

  it('serves a parser whose tokens are macros with the names of its own variables', () => {
    const grammar = `%{\n#include <stdio.h>\nint yylex(void);\nvoid yyerror(const char *text) { puts(text); }\n%}
%token start kind state\n%%\nall: start kind | state;\n%%\nint main(void) { printf("%d\\n", yyparse()); }`;
    const files = {
      'calc.y': grammar,
      'lexer.c': lexerFor(grammar, '# Patterns\nspace: \\s\nstart\nkind\n'),
    };
    const command = `bison -dy -o calc.tab.c calc.y && ${GCC} calc.tab.c lexer.c && ./a.out`;
    assert.deepEqual(run(files, command, 'start kind'), ['0']);
  });

  it('finds the type of a parameter that the grammar only names', () => {
    const signatureFor = (head) =>
      /^int yylex\(.*\);$/m.exec(
        lexerFor(`${head}\n%token NUMBER\n%%\ne: NUMBER '+' NUMBER;`, CALC_LEXER),
      )[0];
    assert.equal(
      signatureFor('%lex-param {depth} {scanner}\n%parse-param {int max_depth} {long *depth}'),
      'int yylex(long *depth, void *scanner);',
    );
    assert.equal(signatureFor('%lex-param {core_yyscan_t yyscanner}'), 'int yylex(core_yyscan_t yyscanner);');
    // Bison tracks locations for an `@$` outside the rules too.
    assert.match(signatureFor('%define api.pure\n%initial-action { @$.first_line = 0; }'), /YYLTYPE \*/);
  });

  it('serves a Lemon parser, with indentation and in the reentrant form', () => {
    const grammar = String.raw`%token_prefix T_
%token_type {int}
%include { #include <stdio.h>
}
all ::= lines(A). { printf("%d\n", A); }
lines(A) ::= line(A).
lines(A) ::= lines(B) line(C). { A = B + C; }
line(A) ::= NUMBER(A) NEWLINE.
line(A) ::= NUMBER(B) NEWLINE INDENT lines(C) DEDENT. { A = B * C; }
`;
    const main = String.raw`#define LEGS_REENTRANT
#define LEGS_VALUE set_value
#define YYSTYPE int
#include "lexer.c"
void *ParseAlloc(void *(*)(size_t)), Parse(void *, int, int), ParseFree(void *, void (*)(void *));
void set_value(int token, const char *text, int length, int *value, void *extra) {
  *value = token == T_NUMBER && length > 0 && !extra ? atoi(text) : 0;
}
int main(void) {
  void *parser = ParseAlloc(malloc), *scanner;
  int token, value = 0;
  yylex_init(&scanner);
  while ((token = yylex(&value, scanner)) > 0) Parse(parser, token, value);
  printf("%d at %s\n", token, yyget_text(scanner));
  Parse(parser, 0, 0);
  ParseFree(parser, free);
  return yylex_destroy(scanner);
}
`;
    const files = {
      'calc.y': grammar,
      'main.c': main,
      'lexer.c': lexerFor(grammar, fixture('examples/blocks/blocks.legs')),
    };
    const command = `lemon -q calc.y && gcc -c calc.c && ${GCC} main.c calc.o && ./a.out`;
    assert.deepEqual(run(files, command, '2\n  3 # three\n  4\n1\n?'), ['-1 at ?', '15']);
  });

  it('includes the header that the build writes, and refuses a parser in another language', () => {
    const grammar = "%token NUMBER\n%%\ne: NUMBER '+' NUMBER;";
    const headerWith = (line, text) => {
      const files = { 'legwork.json': JSON.stringify({ builds: { 'calc.y': line } }) };
      const { analysis, partners } = projectOf({
        ...files,
        'calc.y': text,
        'calc.legs': CALC_LEXER,
      }).check('calc.legs');
      return /#include "(.*)"/.exec(generateLexer(analysis, 'c', partners[0].pair))[1];
    };
    const builds = ['-d', '-dy', '-d -o p.c', '-d -o p.cpp', '-d -b p', '--header=p.inc'];
    const directives = ['%yacc', '%fixed-output-files'].map((head) => ['-d -Wnone', head]);
    for (const [flags, head = ''] of [...builds.map((flags) => [flags]), ...directives]) {
      const text = `${head}\n${grammar}`;
      const written = run(
        { 'calc.y': text },
        `mkdir out && cd out && bison ${flags} ../calc.y && ls && rm -r ../out`,
      );
      assert.ok(written.includes(headerWith(`bison ${flags}`, text)), `${flags} ${head}: ${written}`);
    }
    assert.match(
      lexerFor(`%language "c++"\n${grammar}`, CALC_LEXER).message,
      /calc\.y, is not for a parser in C/,
    );
    assert.match(lexerFor(`${grammar}\nf: g;`, CALC_LEXER).message, /calc\.y, has errors/);
  });
});
