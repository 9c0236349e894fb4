import fc from 'fast-check';

// Grammars with lexers, whose programs print a value for each line. Each has some of the usual mistakes.

const OPERATORS = { "'+'": '+', "'-'": '-', "'*'": '*' };
const KEYWORDS = ['max', 'neg', 'one'];

/** Ways to compute a rule's value from `$1` and the value at `$n`, which rely on `$$` starting as `$1`. */
const PRESET_FOLDS = [
  (n) => `{ $$ += $${n}; }`,
  (n) => `{ $$ = $$ * 5 + $${n}; }`,
  (n) => `{ if ($${n} > 2) $$ = $${n}; }`,
];
const FOLDS = [
  ...PRESET_FOLDS,
  (n) => `{ $$ = $1 * 3 + $${n}; }`,
  (n) => `{ total += $${n}; }`,
  (n) => `{ static unsigned calls; $$ = $1 + $${n} + calls++; }`,
  () => '',
];

export const randomProgram = fc
  .record({
    isTyped: fc.boolean(),
    operators: fc.shuffledSubarray(Object.keys(OPERATORS), { minLength: 2 }),
    levels: fc.constantFrom('marks', 'sign', 'none', 'declared'),
    folds: fc.tuple(...[PRESET_FOLDS, FOLDS, FOLDS].map((folds) => fc.constantFrom(...folds))),
    opener: fc.constantFrom(
      "'[' NUM ']' { $$ = $2; }",
      "NUM '!'",
      "'[' NUM ']' { $$ = $2; } | NUM '!' { $$ = $1; }",
    ),
    isRightList: fc.boolean(),
    hasLeftovers: fc.boolean(),
    keywords: fc.shuffledSubarray(KEYWORDS, { minLength: KEYWORDS.length }),
    hiddenCount: fc.constantFrom(1, 2),
    margins: fc.array(fc.constantFrom('', '', '    '), { minLength: 3, maxLength: 3 }),
    comment: fc.constantFrom(
      '',
      '  /* Names. */\n',
      '  // Names.\n',
      '  /* Names,\n     of any length. */\n',
    ),
    lines: fc.array(fc.array(fc.nat(1000), { minLength: 12, maxLength: 12 }), {
      minLength: 24,
      maxLength: 24,
    }),
  })
  .map((plan) => ({ ...plan, missing: plan.keywords[0], hidden: plan.keywords.slice(-plan.hiddenCount) }))
  .map((plan) => ({ plan, files: { 'p.y': grammarOf(plan), 'p.l': lexerOf(plan) }, lines: inputOf(plan) }));

/** Parses each line in a process of its own, so that one line's result does not reach the next. */
export const DRIVER = `#include <stdio.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>
int yyparse(void);
void *yy_scan_string(const char *);
int main(void) {
  char line[4096];
  while (fgets(line, sizeof line, stdin)) {
    if (fork() == 0) {
      yy_scan_string(strtok(line, "\\n"));
      yyparse();
      fflush(stdout);
      _exit(0);
    }
    wait(NULL);
    write(1, "\\n", 1);
  }
}
`;

export function grammarOf({ isTyped, operators, levels, folds, opener, isRightList, hasLeftovers }) {
  const tag = isTyped ? '<n> ' : '';
  const markOf = (operator) => (operator === "'*'" ? 'PRODUCT' : 'TERM');
  const declarations = {
    declared: "%left '+' '-'\n%left '*'\n%left SIGN",
    none: '',
    marks: '%left TERM\n%left PRODUCT\n%left SIGN',
    sign: '%left SIGN',
  }[levels];
  const infix = operators.map(
    (each) =>
      `  | e ${each} e ${levels === 'marks' ? `%prec ${markOf(each)} ` : ''}{ $$ = $1 ${OPERATORS[each]} $3; }`,
  );
  return `%{
#include <stdio.h>
int yylex(void);
void yyerror(const char *message) { printf("%s", message); }
static unsigned total;
%}
${isTyped ? '%union { unsigned n; }' : '%define api.value.type {unsigned}'}
%token ${tag}NUM NAME
%token MAX NEG ONE${hasLeftovers ? ' SPARE' : ''}
${isTyped ? '%type <n> e atom group run start' : ''}
${declarations}
%%
line: e { printf("%u %u", $1, total); } ;
e: atom
${infix.join('\n')}
  | '-' e ${levels === 'none' ? '' : '%prec SIGN '}{ $$ = -$2; } ;
atom: NUM | NAME
  | group { $$ = $1; }
  | MAX atom[a] atom[b] { $$ = $a > $b ? $a : $b; }
  | NEG atom tail { $$ = ~$2; }
  | ONE { $$ = 1; }
  | '?' run '.' { $$ = $2; } ;
group: '(' e ')' { $$ = $2; } ;
run: start ':' NUM ${folds[0](3)}
  | start '=' NUM NUM ${folds[1](4)}
  | run ',' NUM ${folds[2](3)} ;
start: ${opener} ;
tail: '.' | ${isRightList ? "'!' tail" : "'!' '.'"} ;
${hasLeftovers ? "unused: NUM '?' ;" : ''}
%%
`;
}

export function lexerOf({ isTyped, hidden, missing, margins, comment, hasLeftovers }) {
  const value = isTyped ? 'yylval.n' : 'yylval';
  const rule = (word) => `"${word}"  { return ${word.toUpperCase()}; }\n`;
  const present = KEYWORDS.filter((word) => word !== missing);
  const late = present.filter((word) => hidden.includes(word));
  const early = present.filter((word) => !hidden.includes(word));
  return `%option noyywrap nounput noinput
%{
#include <stdlib.h>
#include "p.tab.h"
%}
DIGIT [0-9]
${hasLeftovers ? 'LETTER [a-z]\n%x IDLE' : ''}
%x NOTE
%%
${early.map(rule).join('')}${comment.includes('//') && early.length > 0 ? '' : comment}[a-z]+  { ${value} = yyleng; return NAME; }
${late.map((word, at) => margins[at] + rule(word)).join('')}{DIGIT}+  { ${value} = atoi(yytext); return NUM; }
"#"  BEGIN(NOTE);
<NOTE>"#"  BEGIN(INITIAL);
<NOTE>.  ;
" "  ;
.|\\n  return yytext[0];
`;
}

/** Sentences of the grammar, each chosen by a list of numbers. */
function inputOf({ operators, opener, isRightList, lines }) {
  return lines.map((numbers) => {
    let used = 0;
    const pick = (choices) => choices[(numbers[used % numbers.length] + used++) % choices.length];
    const number = () => pick(['1', '2', '3', '5', '7']);
    const start = () => (opener.startsWith('NUM') ? `${number()}!` : `[${number()}]`);
    const run = () =>
      start() + pick([`:${number()}`, `=${number()} ${number()}`]) + pick(['', `,${number()}`]);
    const atom = (depth) =>
      pick([
        number,
        number,
        () => 'ab #note#',
        () => `?${run()}.`,
        () => `?${run()}.`,
        ...(depth > 0
          ? [
              () => `(${expression(depth - 1)})`,
              () => 'one',
              () => `max ${atom(0)} ${atom(0)}`,
              () => `neg ${number()}${pick(['.', '!.', isRightList ? '!!.' : '.'])}`,
            ]
          : []),
      ])();
    const expression = (depth) =>
      Array.from({ length: pick([1, 1, 2, 3]) }, () => pick(['', '', '', '-']) + atom(depth)).reduce(
        (left, right) => left + OPERATORS[pick(operators)] + right,
      );
    return expression(1);
  });
}
