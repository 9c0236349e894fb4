import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';

/**
 * Parsers built by the installed generators and gcc. Each reads sentences of token numbers, and prints
 * a line of events for each: `rN` for a reduction, `eN` for an error at token N, and how it ended.
 */

const DRIVER = String.raw`
#include <setjmp.h>
#include <stdio.h>
#include <stdlib.h>
static int tokens[999], count, next, events;
static jmp_buf escape;
static void tick(void) { if (++events > 3000) longjmp(escape, 1); }
static void reduced(int rule) { tick(); printf("r%d ", rule); }
static void parse(void);
int main(void) {
  while (scanf("%d", &count) == 1) {
    for (int i = 0; i < count; i++) if (scanf("%d", &tokens[i]) != 1) return 1;
    next = events = 0;
    if (setjmp(escape)) printf("loop"); else parse();
    puts("");
  }
}
`;

function run(folder, program, args, input = '') {
  const options = { cwd: folder, input, encoding: 'utf8', maxBuffer: 1 << 28, timeout: 20_000 };
  return spawnSync(program, args, options);
}

function compileAndRun(folder, sentences) {
  const compiled = run(folder, 'gcc', ['-w', '-pipe', '-o', 'parser', 'in.c']);
  assert.equal(compiled.status, 0, compiled.stderr);
  const input = sentences.map((numbers) => [numbers.length, ...numbers].join(' ')).join('\n');
  const { stdout, stderr, status } = run(folder, './parser', [], input);
  return {
    status,
    trace: stderr,
    lines: stdout
      .split('\n')
      .slice(0, -1)
      .map((line) => line.trim()),
  };
}

/** The grammar's actions must call `reduced`. With `lists`, an error is `eN:` and the expected symbols' names. */
export function runBisonParser(folder, text, names, sentences, { lists = false, traces = false } = {}) {
  const report = String.raw`
static int yyreport_syntax_error(const yypcontext_t *context) {
  yysymbol_kind_t expected[YYNTOKENS];
  int found = yypcontext_expected_tokens(context, expected, YYNTOKENS);
  printf("e%d:", next - (yypcontext_token(context) != YYSYMBOL_YYEMPTY));
  for (int i = 0; i < found; i++) printf("%s,", expected[i] ? yysymbol_name(expected[i]) : "$end");
  printf(" ");
  return 0;
}`;
  const source = String.raw`%{${DRIVER}
#define YYMAXDEPTH 4000
int yylex(void); void yyerror(const char *);
%}
${lists ? '%define parse.error custom' : ''} ${traces ? '%define parse.trace' : ''}
${text}
%%
static const int codes[] = {${names.join(', ')}};
int yylex(void) { tick(); if (next < count) return codes[tokens[next++]]; next = count + 1; return 0; }
void yyerror(const char *message) {
  if (*message == 'm') longjmp(escape, 1);
  if (message[7] == 'i') printf("ambiguous "); else printf("e%d ", next - (yychar != YYEMPTY));
}
${lists ? report : ''}
static void parse(void) { ${traces ? 'yydebug = 1;' : ''} printf(yyparse() ? "stop" : "done"); }
`;
  writeFileSync(join(folder, 'in.y'), source);
  const generated = run(folder, 'bison', ['-Wnone', '-o', 'in.c', 'in.y']);
  // Bison 3.8 fails an assertion of its own on some IELR grammars with useless rules.
  if (generated.signal === 'SIGABRT') return undefined;
  assert.equal(generated.status, 0, generated.stderr);
  return compileAndRun(
    folder,
    sentences.map((words) => words.map((word) => names.indexOf(word))),
  );
}

/** Lemon writes its parser even when it finds conflicts. Undefined if it wrote none. */
export function runLemonParser(folder, text, names, sentences) {
  const source = String.raw`%include {${DRIVER}
static int ended;
}
%stack_size 4000
%syntax_error { printf("e%d ", next); }
%parse_accept { printf("done"); ended = 1; }
%parse_failure { printf("stop"); ended = 1; }
%stack_overflow { longjmp(escape, 1); }
${text}
%code {
static const int codes[] = {${names.join(', ')}};
static void parse(void) {
  void *parser = ParseAlloc(malloc);
  for (ended = 0; !ended && next <= count; next++) Parse(parser, next < count ? codes[tokens[next]] : 0, 0);
  if (!ended) printf("stop");
}
}
`;
  writeFileSync(join(folder, 'in.y'), source);
  const { signal, stderr } = run(folder, 'lemon', ['-q', 'in.y']);
  if (signal) return undefined;
  assert.match(stderr.replace(/.*(can not be reduced|parsing conflicts).*\n/g, ''), /^\s*$/);
  return compileAndRun(
    folder,
    sentences.map((words) => words.map((word) => names.indexOf(word))),
  );
}
