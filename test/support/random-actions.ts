import fc from 'fast-check';

export const TOKEN_NAMES = ['T0', 'T1', 'T2', 'T3', 'T4', 'T5', 'T6', 'T7'];

/** The header that each lexer includes. */
export const HEADER = `#ifndef SHARED_H
#define SHARED_H
enum token { ${TOKEN_NAMES.map((name, at) => (at === 0 ? `${name} = 258` : name)).join(', ')} };
typedef struct { int depth; unsigned char small; char label[8]; } state;
#define LIMIT 3
#define PASTE(a, b) a##b
#define GIVE(n) do { previous = PASTE(T, n); return previous; } while (0)
#if LIMIT > 2 && !defined(MISSING)
static inline int twice(int n) { return n + n; }
#else
static inline int twice(int n) { return 0; }
#endif
#endif
`;

/** What the compiled scanner has beside its own file. The evaluator never sees it. */
export const HIDDEN_CODE = 'int secret(int n) { return n % 3 == 1; } void trace(const char *text) {}';

const { constantFrom: pick, oneof, tuple, integer } = fc;
const join = (...parts) =>
  tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part))).map((all) =>
    all.join(''),
  );
const upTo = (max) => integer({ min: 0, max });
const token = pick(...TOKEN_NAMES);
const mode = pick('INITIAL', 'S', 'X');
const variable = pick('count', 'hash', 'yyextra->depth', 'yyextra->small', 'marks[count & 3]', 'local');

function statements(hasUnknowns) {
  return fc.letrec((tie) => ({
    number: oneof(
      { maxDepth: 2 },
      oneof(
        upTo(4),
        variable,
        pick('yyleng', 'yytext[0]', 'yytext[yyleng - 1]', "'a'", 'column', 'YY_START', 'LIMIT', 'calls()'),
      ),
      pick(
        'strlen(yyextra->label)',
        'strspn(yytext, "ab")',
        'atoi(yytext) % 7',
        'sizeof words / sizeof *words',
        '(signed char) (count * 90)',
      ),
      join('(', tie('number'), pick(' + ', ' - ', ' * ', ' & ', ' | ', ' ^ '), tie('number'), ') % 11'),
      join('twice(', tie('number'), ')'),
      join('(', tie('test'), ' ? ', upTo(3), ' : ', upTo(3), ')'),
    ),
    test: oneof(
      { maxDepth: 2 },
      oneof(
        join('previous == ', token),
        pick(
          'isdigit(*yytext)',
          '!strcmp(yyextra->label, yytext)',
          "strchr(yytext, 'b')",
          'hash - 1 < 5',
          ...(hasUnknowns ? ['secret(yyleng)', 'secret(count)'] : []),
        ),
      ),
      join(variable, pick(' < ', ' == ', ' > ', ' != '), upTo(3)),
      join('(int) (', tie('number'), ') % 2'),
      join('(', tie('test'), pick(' && ', ' || '), '!(', tie('test'), '))'),
    ),
    change: oneof(
      join('{ int n = (', tie('number'), ') % 50; ', variable, pick(' = ', ' += ', ' -= ', ' ^= '), 'n; }'),
      join(variable, pick('++;', '--;')),
      pick(
        'strncpy(yyextra->label, yytext, 7);',
        'for (const char *p = yytext; *p; p++) hash = hash * 31 + *p;',
        'bump(&count);',
        'trace(yytext);',
        'if (stacked < 9) { stacked++; yy_push_state(X, yyscanner); }',
        'if (stacked > 0) { stacked--; yy_pop_state(yyscanner); }',
        ...(hasUnknowns ? ['if (secret(column)) trace("odd");', 'count = secret(yyleng);'] : []),
      ),
      join('BEGIN(', mode, ');'),
    ),
    /** Each leaves the action, since Flex does not define what most pairs of moves do. */
    exit: oneof(
      join('return ', token, ';'),
      join('GIVE(', upTo(7), ');'),
      join('return T0 + ((', tie('number'), ') & 7);'),
      pick('return yytext[0];', 'return keyword(yytext);'),
      join('{ yyless(1 + (unsigned) (', tie('number'), ') % yyleng); return ', token, '; }'),
      join("{ int c; while ((c = input(yyscanner)) > 0 && c != ' ') count++; return ", token, '; }'),
      join("{ int c = input(yyscanner); if (c > 0 && c != 'a') unput(c); return ", token, '; }'),
      join('{ if (pushes++ < 4) unput(', pick("'a'", "'1'", "'('"), '); return ', token, '; }'),
      pick('{ yymore(); goto done; }', 'REJECT;'),
    ),
    statement: oneof(
      { maxDepth: 2 },
      tie('change'),
      join('if (', tie('test'), ') ', tie('exit')),
      join('if (', tie('test'), ') { ', tie('statement'), ' } else { ', tie('statement'), ' }'),
      join(
        'switch ((',
        tie('number'),
        ') & 3) { case 0: ',
        tie('statement'),
        ' case 1: ',
        tie('statement'),
        ' break; default: ',
        tie('statement'),
        ' }',
      ),
      join('for (int i = 0; i < LIMIT; i++) { if (i == local) continue; ', tie('change'), ' }'),
    ),
  }));
}

function lexer(hasUnknowns) {
  const { statement, exit, change } = statements(hasUnknowns);
  const action = tuple(fc.array(statement, { maxLength: 3 }), fc.option(exit, { nil: '' })).map(
    ([body, last]) => `int local = 1; ${body.join(' ')} ${last}`,
  );
  const rule = tuple(
    pick('', '', '<*>', '<X>', '<S>'),
    pick('[ab]+', '[0-9]+', '"("', '")"', '[a-z0-9]+', '" "+', 'ab', '^a', '.'),
    action,
  );
  return tuple(fc.array(rule, { minLength: 3, maxLength: 7 }), change, token, fc.boolean()).map(
    ([rules, atEntry, last, hasEntry]) => `%option reentrant stack noyywrap
%option extra-type="state *"
%{
#include <ctype.h>
#include "shared.h"
#define ECHO
#define YY_USER_ACTION column += yyleng;
int secret(int); void trace(const char *);
static int count, column, previous, stacked, pushes, pending, endings, marks[4] = { 2, 1 };
static unsigned hash;
static const struct { const char *name; int token; } words[] = { { "a", T1 }, { "ab", T2 }, { "12", T3 } };
static int keyword(const char *text) {
  for (size_t i = 0; i < sizeof words / sizeof words[0]; i++) if (strcmp(words[i].name, text) == 0) return words[i].token;
  return T4;
}
static int calls(void) { static int made; return made < 3 ? made : 0; }
static void bump(int *n) { *n += 2; }
%}
%s S
%x X
%%
${hasEntry ? `  if (count > 1 && pending < 3) { int local = 0; pending++; ${atEntry.includes('yytext') || atEntry.includes('yyleng') ? '' : atEntry} return T7; }` : ''}
${rules.map(([modes, pattern, code], at) => `${modes}${pattern} { ${code.replaceAll('done', `done${at}`)} done${at}: ; }`).join('\n')}
<*>.|\\n return T5;
<<EOF>> { if (endings++ < (stacked & 3)) return ${last}; yyterminate(); }
%%
yyscan_t start(void) {
  static state own;
  yyscan_t scanner;
  own.depth = 1;
  yylex_init_extra(&own, &scanner);
  return scanner;
}
`,
  );
}

/** A lexer whose actions compute. Some also call a function that is defined elsewhere. */
export const computingLexer = fc
  .boolean()
  .chain((hasUnknowns) => lexer(hasUnknowns).map((text) => ({ text, hasUnknowns })));

/** It ends in a line end, since `yymore` and `input` at the very end depend on Flex's buffer. */
export const computingText = fc
  .array(pick('a', 'b', 'ab', '1', '12', '(', ')', ' ', 'z', '\n'), { maxLength: 14 })
  .map((parts) => `${parts.join('')} \n`);
