/** Valid inputs of each reader, for the fuzzer to damage. Each uses as much of its notation as it can. */

export const C_HEADER = String.raw`#ifndef SCAN_H
#define SCAN_H
#include "scan.h"
#define COUNT(table) (sizeof(table) / sizeof *(table))
#define WORD(name, ...) { #name, K_##name, ##__VA_ARGS__ }
#define EMIT(token) do { last = (token); return last; } while (0)
#if defined(WIDE) && WIDE > 1 || !defined LIMIT
#  define LIMIT (1 << 4)
#elif 0
#  undef LIMIT
#else
#  pragma once
#endif
typedef enum { PLAIN, QUOTED = 4, RAW } style_t;
typedef struct word { const char *text; int token; unsigned flags : 3; } word_t;
struct state { int depth; char text[LIMIT]; struct state *outer; union { long number; style_t style; } as; };
static inline int order(const void *key, const void *entry) { return strcasecmp(key, ((const word_t *) entry)->text); }
#endif
`;

export const C_LEXER = String.raw`%option noyywrap stack reentrant extra-type="struct state *"
%{
#include "scan.h"
#define YY_USER_ACTION column += yyleng;
static const word_t words[] = { WORD(else), WORD(if, 1), [2] = { .text = "while", .token = NAME } };
static int last, column, (*compare)(const void *, const void *) = order;
static char *buffer, grid[2][3] = { "ab", { 'c' } };
static int lookup(const char *text);
%}
%x STRING
%%
  if (yyextra->depth > 9) { yyextra->depth--; return ')'; }
[a-z]+    { int token = lookup(yytext); if (token < 0 && is_type(yytext)) return TYPE; EMIT(token < 0 ? NAME : token); }
[0-9]+    { char *end; long n = strtol(yytext, &end, 0); return errno || *end || n % 7 / 2 > INT_MAX ? 0 : NUMBER; }
\"        { buffer = calloc(LIMIT, 1); memset(yyextra->text, 0, sizeof yyextra->text); yy_push_state(STRING, yyscanner); }
<STRING>{
[^"]      { strncat(buffer, yytext, 1); memcpy(yyextra->text, buffer, 2); yymore(); }
\"        { yy_pop_state(yyscanner); if (strlen(buffer) > 1) return NAME; unput(grid[1][0]); }
<<EOF>>   { BEGIN(INITIAL); yyterminate(); }
}
"/*"      { int c; again: while ((c = input(yyscanner)) && c != '*'); if (c && input(yyscanner) != '/') goto again; }
[()]+     { yyless(1); switch (*yytext) { case '(': ++yyextra->depth; break; default: yyextra->depth -= 1; } return yytext[0]; }
"+"       { /* @legwork.token '+' for "+" in INITIAL */ for (int i = 0; i < 3; i++) if (column >> i & 8) REJECT; return sign(); }
.|\n      ;
%%
static int lookup(const char *text) {
  const word_t *found = bsearch(text, words, COUNT(words), sizeof(word_t), compare);
  return found ? found->token : -1;
}
int main(void) { yyscan_t scanner; struct state state = { 0 }; yylex_init_extra(&state, &scanner); return yyparse(scanner); }
`;

export const CPP_LEXER = String.raw`%option noyywrap
%{
#include "scan.h"
#define YY_DECL yy::parser::symbol_type yylex(Driver &driver)
namespace lang { class Driver { public: std::stack<int> open; std::string text = ""; bool idle() const { return open.empty(); } }; }
static const std::map<std::string, int> words = { { "if", K_if }, { "else", K_else } };
template <typename T> static T twice(const T &value) { return value + value; }
std::vector<std::string> seen;
%}
%%
[a-z]+    { auto found = words.find(yytext); if (found != words.end()) return found->second; seen.push_back(std::string(yytext, yyleng)); return yy::parser::make_NAME(seen.back()); }
[0-9]+    { try { return std::stoi(yytext) > twice(2) ? NUMBER : NAME; } catch (const std::out_of_range &) { throw Error("large"); } }
"("       { driver.open.push(static_cast<int>(driver.text.size())); driver.text += yytext; return '('; }
")"       { if (driver.idle()) return 0; driver.text = driver.text.substr(0, driver.open.top()); driver.open.pop(); return ')'; }
"+"       { for (auto &word : seen) if (word == "a" || word.find('b') != std::string::npos) return '+'; }
.|\n      ;
`;

export const C_GRAMMAR = `%token NAME TYPE NUMBER K_if K_else
%initial-action { column = 1; }
%%
list: %empty | list item { if ($2) last = @1.first_line; };
item: NAME | TYPE | NUMBER | K_if { BEGIN(INITIAL); } item K_else | '(' list ')' | '+';
`;

export const C_SAMPLE = 'if (a 12 "bc") else /* d */ + "e" ((x)) 99999999999 é "';

export const BUILD_LINES = [
  [
    'a.y',
    `LC_ALL=C /usr/bin/bison -dv -Wall,no-yacc -Werror=other -Dlr.type=ielr -F api.pure=full -L c -o 'a b.c' a.y 2>log`,
  ],
  [
    'a.y',
    'cpp -DWIDE=2 -D LIMIT a.y | bison.exe --yacc --warnings=none --name-prefix "x_" --skeleton=glr.c -- -',
  ],
  ['a.y', 'byacc -Bdv -p x_ && go run golang.org/x/tools/cmd/goyacc@latest -l'],
  ['a.y', 'lrama -Dparse.trace --report=states a.y; racc -E; happy -agc --glr'],
  ['a.y', 'lemon -DNAME -Tlempar.c -q -m a.y'],
  ['a.l', 'flex -i8 -Cfe --prefix=x_ -Pyy --nodefault --posix -s -+ -DWIDE -o a.c a.l'],
  ['a.l', 'reflex --flex --unicode --dotall -x --case-insensitive a.l'],
];

export const PROJECT_FILE = `{
  // A comment.
  "version": 1,
  "builds": { "*.y": "bison -Wall", "./a.{l,ll}": "flex -i", "**/[a-c]?.y": "byacc", "src/(a|b)*": "lemon -DX" },
  "commands": { "a.y": { "lexer": "./lex", "preprocess": "m4" } },
  "exclude": ["testdata/**", "!*.y"],
  "bisonVersion": "2.3",
  "defines": ["WIDE=2"],
  "limits": { "rules": 100 },
}
`;

const MAKEFILE = `include $(top_srcdir)/rules.mk
YACC ?= bison
override YFLAGS := -d $(EXTRA) @WARNINGS@
EXTRA += -Wall \\
  -D$(subst a,b,$(NAME))
OBJS = a.o \${SCANNER}.o $($(KIND)_OBJS) # a comment
ifeq ($(OS),Windows)
LEX = win_flex
else
LEX != which flex
endif
a.c: LFLAGS = -i
a.tab.c a.tab.h: a.y ; @$(YACC) $(YFLAGS) -o $@ $<
%.c: %.l
\t$(AM_V_LEX)cd . && $(LEX) $(LFLAGS) -t $^ > "$@"
.y.c:
\tfor f in $(srcdir)/*.y; do bison -y $$f.y; done
`;

export const BUILD_FILES = [
  ['Makefile', MAKEFILE],
  [
    'Makefile.am',
    'if DEBUG\nAM_YFLAGS = -d -t\nendif\nx_LFLAGS = -i\nnodist_x_SOURCES = %D%/a.y a.l $(MORE)\nMORE = b.c\n',
  ],
  [
    'CMakeLists.txt',
    `#[[ A comment ]]
set(FLAGS -Wall "-Dlr.type=ielr" CACHE STRING "")
list(APPEND FLAGS -v \${FLAGS})
string(APPEND NAME "a")
if(WIN32 AND (A OR B))
  BISON_TARGET(P \${CMAKE_CURRENT_SOURCE_DIR}/\${NAME}.y a.c COMPILE_FLAGS "\${FLAGS} \${\${KIND}_FLAGS}")
else()
  flex_target(S \${DIR}/\${EACH}.l $ENV{OUT}/a.c OPTIONS -i)
endif()
add_custom_command(OUTPUT a.c COMMAND \${CMAKE_COMMAND} -E env $<TARGET_FILE:lemon> ARGS -q a.y DEPENDS a.y)
`,
  ],
  [
    'meson.build',
    `bison = find_program('bison', 'win_bison', required: true) # A comment.
flags = ['-Wall'] + ['-D' + '''lr.type=ielr''']
flags += flags
common = { 'command': [bison.full_path(), flags, '-o', '@OUTPUT0@', '@INPUT@'] }
custom_target('a', input: files(meson.current_source_dir() / 'a.y'), kwargs: common)
lexers = generator(find_program('flex'), arguments: ['-i', '@INPUT@'])
lexers.process(join_paths('.', 'a.l'))
`,
  ],
];

export const SUM_GRAMMAR = `%token NUM "number"\n%left '+'\n%%\nsum: NUM | sum '+' sum | sum '*' sum | '(' sum ')' | %empty;\n`;

export const TREE_CASES = `Text before the first case is a comment.
=== times binds tighter
1 + 2 * 3
---
(sum "1" "+" (sum "2" "*" "3"))

=== an operand is missing
1 + (
2 é
---
error at 2:3
===
=== no expectation
(1)
`;

export const PRINTED_SAMPLE = '12 + (é😀 * 3)';
export const PRINTED_TOKENS = `NUM 0 2\n'+' 3 4\n40 5 6\n"number"\t6 12\n\n* 13 14\n258 15 16\n')' 16 17\n0 17 17\n`;

export const TEMPLATES = [
  [
    'a.y.in',
    `%expect @COUNT@
@DECLARATIONS@
%token ITEM @MORE@ PLUS CODE_OF(plus)
#if defined(WIDE) && (WIDE + 1) / 2 > 0 /* a comment */
%token WIDE_ITEM
#elif !defined \\
  NARROW
%left PLUS
#endif
%%
list: ITEM { return @VALUE@; }
#ifdef WIDE
  | WIDE_ITEM
#  ifndef NARROW
  | list PLUS list
#  endif
#else
  | '(' list ')'
#endif
  ;
`,
  ],
  [
    'a.y',
    "m4_define(`OP', `| sum $1 sum')dnl\n%token NUM\nIF_VERSION(3, %define api.pure)\n%%\nsum: NUM\ninclude(rules.m4)\n  OP('*')\n  | missing;\n",
  ],
  [
    'a.l',
    '%option prefix="@PREFIX@" @OPTIONS@\n#ifdef WIDE\nLETTER [a-z]\n#else\nLETTER a\n#endif\n%%\n#if WIDE > 1\n{LETTER}+ return NAME;\n#endif\n@RULES@\nif return IF;\n',
  ],
];

export const INCLUDED_RULES = "  | sum '+' sum\n";
export const PREPROCESSED = `# 1 "a.y"\n%token NUM UNUSED\n\n%%\nsum: NUM\n${INCLUDED_RULES}  | sum '*' sum\n  | other;\nother: other;\n`;
