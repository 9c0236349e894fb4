import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { needsPrograms, scratchFolder } from '../support/tools';
import { mistakesIn } from './support';

/** Each statement shows one mistake. The program counts the texts that the lexer allocates and nothing frees. */
const GRAMMAR = String.raw`%{
#include <stdio.h>
#include <stdlib.h>
int yylex(), live;
void yyerror(const char *m) { printf("error"); }
#define free(p) (live--, free(p))
%}
%union { int whole; double real; char *text; }
%token <whole> NUM COUNT
%token <real> RATIO
%token <text> WORD LABEL
%token PRINT SEMICOLON NAME
%type <whole> e
%left '*' '/'
%right '+' '-'
%%
s: %empty
 | '=' e { printf("%d", $2); }
 | COUNT { printf("%d", $1); }
 | RATIO { printf("%g", $1); }
 | WORD '=' WORD { printf("[%s]", $1); }
 | LABEL ',' { free($1); }
 | PRINT { printf("print"); }
 | SEMICOLON { printf("semicolon"); }
 | NAME { printf("name"); };
e: NUM | e '+' e { $$ = $1 + $3; } | e '-' e { $$ = $1 - $3; }
 | e '*' e { $$ = $1 * $3; } | e '/' e { $$ = $1 / $3; } | '-' e { $$ = -$2; };
%%
int main(void) { yyparse(); if (live > 0) printf(" leak"); }
`;

const LEXER = String.raw`%option noyywrap nounput
%{
#include "a.tab.h"
extern int live;
static int ends;
#define YY_INPUT(buffer, count, max) { count = fread(buffer, 1, max, yyin); if (!count && ++ends > 99) exit(9); }
%}
%x NOTE COUNTING
%%
0                 { yylval.whole = 0; }
-?[0-9]+          { yylval.whole = atoi(yytext); return NUM; }
"#"               BEGIN(COUNTING);
<COUNTING>[0-9]+  return COUNT;
[0-9]+"%"         { yylval.whole = atoi(yytext); return RATIO; }
[a-z]+            { yylval.text = yytext; return WORD; }
"print"|"?"       return PRINT;
"@"[a-z]+         { live++; yylval.text = strdup(yytext); return LABEL; }
"[A-Z]+"          return NAME;
";"               return 1;
"/*".*"*/"        ;
"(*"              BEGIN(NOTE);
<NOTE>"*)"        BEGIN(INITIAL);
<NOTE>.|\n        ;
"{"               { int c; while ((c = input()) != '}' && c != EOF) ; }
[-+*/=,]          return yytext[0];
.|\n              ;
`;

/** An input, what the faulty program prints, and what it should print. */
const RUNS = [
  ['=7 + 0', 'error', '7'],
  ['#42', '0', '42'],
  ['50%', '2.47033e-322', '50'],
  ['key = value', '[value]', '[key]'],
  ['print', 'error', 'print'],
  ['@label =', 'error leak', 'error'],
  ['ABC', '', 'name'],
  [';', 'error', 'semicolon'],
  ['/* a */ ? /* b */', '', 'print'],
  ['(* open', '', 'error'],
  ['{ open', 'status 9', ''],
  ['=9-4', '9error', '5'],
  ['=1 + 2 * 3', '9', '7'],
  ['=8 - 4 - 2', '6', '2'],
];

describe('the fixes for mistakes, in a built program', () => {
  needsPrograms('bison', 'flex', 'gcc');
  const folder = scratchFolder();

  function build(files) {
    const run = (program, args, input = '') =>
      spawnSync(program, args, { cwd: folder.path, input, encoding: 'utf8', timeout: 20_000 });
    for (const [name, text] of Object.entries(files)) writeFileSync(join(folder.path, name), text);
    for (const [program, ...args] of [
      ['bison', '-d', 'a.y'],
      ['flex', 'a.l'],
      ['gcc', '-o', 'a', 'a.tab.c', 'lex.yy.c'],
    ]) {
      const { status, stderr } = run(program, args);
      assert.equal(status, 0, stderr);
    }
    return (input) => {
      const { status, stdout } = run('./a', [], input);
      return status === 0 ? stdout : `status ${status}`;
    };
  }

  /** Takes one fix after another, until no mistake is left. */
  function cure(files, choose = (fixes) => fixes[0]) {
    for (let found; (found = mistakesIn(files)).length > 0;) {
      const fix = found.map((each) => choose(each.fixes())).find(Boolean);
      assert.ok(fix, found.map(({ message }) => message).join('\n'));
      files = fix.files;
    }
    return files;
  }

  it('turn each wrong output into the right one', () => {
    const files = { 'a.y': GRAMMAR, 'a.l': LEXER };
    const outputs = (program) => RUNS.map(([input]) => program(input));
    assert.deepEqual(
      outputs(build(files)),
      RUNS.map(([, wrong]) => wrong),
    );
    assert.deepEqual(
      outputs(build(cure(files))),
      RUNS.map(([, , right]) => right),
    );
  });

  it('raise a sign, end a string and stop at an open comment, in a reentrant scanner', () => {
    const files = {
      'a.y': String.raw`%define api.pure full
%param {void *scanner}
%code {
#include <stdio.h>
int yylex(YYSTYPE *, void *), yylex_init(void **);
void yyerror(void *scanner, const char *m) { printf("error"); }
}
%token NUM STR
%left '+' '-'
%left '*' '/'
%%
s: e { printf("%d", $1); } | STR STR { printf("two"); };
e: NUM | e '-' e { $$ = $1 - $3; } | e '*' e { $$ = $1 * $3; } | e '/' e { $$ = $1 / $3; } | '-' e { $$ = -$2; };
%%
int main(void) { void *scanner; yylex_init(&scanner); yyparse(scanner); }
`,
      'a.l': String.raw`%option reentrant bison-bridge noyywrap
%{
#include "a.tab.h"
%}
%x NOTE
%%
[0-9]+     return NUM;
\".*\"     return STR;
"{"        BEGIN(NOTE);
<NOTE>"}"  BEGIN(INITIAL);
<NOTE>.|\n ;
[-*/]      return *yytext;
.          ;
`,
    };
    const program = build(cure(files, (fixes) => fixes.at(-1)));
    assert.deepEqual(['8/-2*2', '"a\\" "b"', '1 { open'].map(program), ['-8', 'two', 'status 2']);
  });
});
