import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { openPreview } from '../preview/open-preview';
import { languageOf, parsed } from '../support/samples-run';
import { seeded } from '../support/seeds';
import { needsPrograms, scratchFolder } from '../support/tools';

/** A letter is LOW or HIGH by the start condition, and a digit by a flag. Each token is printed as it is read. */
const LEXER = String.raw`%option noyywrap
%{
#include "g.tab.h"
int is_high;
#define YY_DECL int scan(void)
%}
%s LOUD
%%
<LOUD>a return HIGH;
a return LOW;
1 { if (is_high) return HIGH; return LOW; }
[(),;] return yytext[0];
.|\n ;
%%
void set_loud(int on) { if (on) BEGIN(LOUD); else BEGIN(INITIAL); }
`;

const MAIN = String.raw`
#include "lex.yy.c"
int yylex(void) {
  int token = scan();
  if (token) printf(token == LOW ? "LOW " : token == HIGH ? "HIGH " : "'%c' ", token);
  return token;
}
int main(int count, char **samples) {
  for (int at = 1; at < count; at++) {
    yy_scan_string(samples[at]);
    is_high = 0;
    BEGIN(INITIAL);
    yyparse();
    puts("");
  }
}
`;

const ACTIONS = ['', 'set_loud(1);', 'set_loud(0);', 'is_high = !is_high;', 'is_high = 1;'];

/** Some actions stand where the parser reduces by default, and others where it must look ahead. */
const grammarOf = (actions, settings = '') => `%{
#include <stdio.h>
extern int is_high; void set_loud(int); int yylex(void);
#define yyerror(message)
%}
${settings}
%token LOW HIGH
%initial-action { ${actions[7]} }
%%
list: %empty | list item ';' { ${actions[0]} } | list error ';' { ${actions[1]} };
item: word { ${actions[2]} } | word ',' { ${actions[3]} } item | '(' { ${actions[4]} } list ')';
word: LOW { ${actions[5]} } | HIGH | word LOW { ${actions[6]} } | word HIGH;
`;

function terminalsOf(language, sample) {
  const { symbols } = language.grammar.grammar;
  return Array.from(parsed(language, sample).tokens.terminals, (id: number) => symbols[id].name);
}

describe("a grammar's actions that change the lexer", () => {
  const grammar = '%token KW OPEN\n%%\ns: KW { BEGIN(BODY); } OPEN;\n';
  const lexer = '%option noyywrap\n%s BODY\n%%\nkw return KW;\n<BODY>\\{ return OPEN;\n.|\\n ;\n';

  it('take effect before the next token is read, in the verdict and in the preview', () => {
    assert.ok(parsed(languageOf(grammar, { lexer: ['g.l', lexer] }), 'kw {').accepted);
    const rows = openPreview({ 'g.y': grammar, 'g.l': lexer }, 'kw {').tokens({ hidesSkipped: true });
    assert.deepEqual(
      rows.map(({ kind }) => kind),
      ['KW', 'OPEN'],
    );
  });

  it('come too late for a token that the parser has read ahead', () => {
    const late = '%token KW OPEN\n%%\ns: head OPEN;\nhead: KW { BEGIN(BODY); } | KW KW;\n';
    assert.ok(!parsed(languageOf(late, { lexer: ['g.l', lexer] }), 'kw {').accepted);
  });

  it('are not those that only build a tree', () => {
    const building = '%token KW\n%%\ns: KW { struct node *n = make($1); *n->next = 0; $$ = n; };\n';
    assert.equal(parsed(languageOf(building, { lexer: ['g.l', lexer] }), 'kw').tokens.fed, undefined);
    assert.ok(parsed(languageOf(grammar, { lexer: ['g.l', lexer] }), 'kw {').tokens.fed);
  });

  it('follow a token that the driver sends first', () => {
    const driven = '/* @legwork.first KW */\n' + grammar;
    assert.ok(parsed(languageOf(driven, { lexer: ['g.l', lexer] }), '{').accepted);
  });

  describe('against a parser built with Bison, Flex and gcc', () => {
    needsPrograms('bison', 'flex', 'gcc');
    const folder = scratchFolder();
    const run = (program, ...args) => execFileSync(program, args, { cwd: folder.path, encoding: 'utf8' });
    const statement = fc.constantFrom(
      'a;',
      '1;',
      'a1a;',
      '1,a;',
      'a,1,a1;',
      '(a;1;);',
      '(1a,a;);',
      'a,,1;',
      ')a;',
    );
    const sample = fc.array(statement, { minLength: 1, maxLength: 6 }).map((parts) => parts.join(' '));

    it('give the same tokens', function () {
      this.timeout(60_000);
      const property = fc.property(
        fc.array(fc.constantFrom(...ACTIONS), { minLength: 8, maxLength: 8 }),
        fc.constantFrom('', '%define lr.default-reduction accepting', '%define parse.lac full'),
        fc.array(sample, { minLength: 20, maxLength: 20 }),
        (actions, settings, samples) => {
          const text = grammarOf(actions, settings);
          writeFileSync(join(folder.path, 'g.y'), text);
          writeFileSync(join(folder.path, 'g.l'), LEXER);
          writeFileSync(join(folder.path, 'main.c'), MAIN);
          run('bison', '-d', 'g.y');
          run('flex', 'g.l');
          run('gcc', '-w', '-o', 'parser', 'g.tab.c', 'main.c');
          const lines = run('./parser', ...samples).split('\n');
          const language = languageOf(text, { lexer: ['g.l', LEXER] });
          for (const [at, each] of samples.entries()) {
            const theirs = lines[at].trim().split(' ');
            // A parser that gives up reads no further.
            assert.deepEqual(terminalsOf(language, each).slice(0, theirs.length), theirs, each);
          }
        },
      );
      fc.assert(property, { ...seeded(6), endOnFailure: true });
    });
  });
});
