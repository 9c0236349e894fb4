import { cInterface } from './c-interface';
import { cRuntime } from './c-runtime';
import { cTables } from './c-tables';
import type { Target } from './write-lexer';

const PRELUDE = String.raw`#include <limits.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#ifndef LEGS_IS_INTERACTIVE
#if defined _WIN32
#include <io.h>
#define LEGS_IS_INTERACTIVE(file) ((file) == stdin && _isatty(0))
#elif defined __unix__ || defined __APPLE__
#include <unistd.h>
#define LEGS_IS_INTERACTIVE(file) ((file) == stdin && isatty(0))
#else
#define LEGS_IS_INTERACTIVE(file) ((file) == stdin)
#endif
#endif
#ifndef YY_READ_BUF_SIZE
#define YY_READ_BUF_SIZE 16384
#endif
#ifndef YY_FATAL_ERROR
#define YY_FATAL_ERROR(message) (fprintf(stderr, "%s\n", message), exit(2))
#endif
#ifdef __GNUC__
#define LEGS_RARE __attribute__((noinline))
#else
#define LEGS_RARE
#endif
`;

/** C99, which also compiles as C++. */
export const c: Target = {
  lineComment: '//',
  continuedLines: /(?:\\|\?\?\/)$/gm,
  write: (tables, link) => {
    const { declarations, definitions, tokenFunction } = cInterface(tables, link);
    return String.raw`/* Define LEGS_DECLARATIONS_ONLY to include this file as a header. */

#include <stdio.h>

typedef struct yy_buffer_state *YY_BUFFER_STATE;
#ifndef YY_TYPEDEF_YY_SCANNER_T
#define YY_TYPEDEF_YY_SCANNER_T
typedef void *yyscan_t;
#endif

${declarations}
#ifndef LEGS_DECLARATIONS_ONLY

${withoutMacros(link?.names ?? [], PRELUDE + cTables(tables) + cRuntime(tables) + definitions)}${tokenFunction}
#endif
`;
  },
};

/** Sets aside the macros of tokens that are named like the code's own variables and fields, such as `start`. */
function withoutMacros(names: readonly string[], code: string): string {
  const words = new Set(code.replace(/\/\*.*?\*\//gs, '').match(/\b[a-z]\w*/g));
  const clashes = names.filter((name) => words.has(name));
  return [
    ...clashes.map((name) => `#pragma push_macro("${name}")\n#undef ${name}\n`),
    code,
    ...clashes.map((name) => `#pragma pop_macro("${name}")\n`),
  ].join('');
}
