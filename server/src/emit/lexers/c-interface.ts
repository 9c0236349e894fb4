import type { LexerCall } from '../../grammar/lexer-call';
import { identifiers } from './identifiers';
import { items } from './listing';
import type { LexerTables } from './tables';

/** A C expression for a token; or one for each text of a kind; or nothing, for a kind that the parser does not get. */
export type KindToken = string | readonly (readonly [text: string, token: string])[] | undefined;

/** The parser that a C lexer serves. */
export interface ParserLink {
  readonly call: LexerCall;
  /** By kind. */
  readonly tokens: readonly KindToken[];
  /** The names of all the grammar's tokens, which its header may define as macros. */
  readonly names: readonly string[];
}

const INDENT = '  ';
const SCANNER_PARAMETER = /yyscan_t\s+\w+$|\bvoid\s*\*\s*\w*(?:scan|lex)\w*$/i;

/** Flex's functions and variables, in both its forms. */
export function cInterface(tables: LexerTables, link: ParserLink | undefined) {
  const { kinds, skipped } = tables;
  const constants = identifiers(kinds).map((name) => `TOKEN_${name}`);
  const tokens =
    link?.tokens ?? kinds.map((kind, at) => (skipped.includes(kind) ? undefined : constants[at]));
  const yy = link?.call.prefix ?? 'yy';
  const form = formOf(link?.call);
  const functions = inputFunctions(yy);
  const prototypes = (all: readonly string[]) => all.map((each) => `${each.split(' {')[0]};\n`).join('');
  const ownTokens = `\
enum {${items([`${constants[0]} = 1`, ...constants.slice(1)], INDENT)}};
/* The name of each token's kind. */
extern const char *const ${yy}kinds[];
`;
  const declarations = `\
${link ? headerOf(link.call) : ownTokens}
${form.macros}
#ifdef LEGS_REENTRANT
#define LEGS_SCANNER_ONLY yyscan_t yyscanner
#define LEGS_SCANNER_LAST , yyscan_t yyscanner
${prototypes(reentrantFunctions(yy))}#else
#define LEGS_SCANNER_ONLY void
#define LEGS_SCANNER_LAST
extern FILE *${yy}in;
extern char *${yy}text;
extern int ${yy}leng, ${yy}lineno;
#endif
${form.signatures(';')}
${prototypes(functions)}`;

  const definitions = `
${link ? '' : `const char *const ${yy}kinds[] = {${items(['end', ...kinds].map(cString), INDENT)}};\n`}
#ifdef LEGS_REENTRANT
struct legs_scanner {
  struct yy_buffer_state input;
  FILE *${yy}in;
  char *${yy}text;
  int ${yy}leng, ${yy}lineno;
  void *${yy}extra;
};
#define LEGS(name) (((struct legs_scanner *)yyscanner)->name)
#define LEGS_INPUT (&LEGS(input))
#define LEGS_EXTRA LEGS(${yy}extra)

${reentrantFunctions(yy).join('\n')}
#else
static struct yy_buffer_state legs_input;
FILE *${yy}in;
char *${yy}text;
int ${yy}leng, ${yy}lineno = 1;
#define LEGS(name) name
#define LEGS_INPUT (&legs_input)
#define LEGS_EXTRA NULL
#endif

${functions.join('\n\n')}

enum { LEGS_SKIPPED = -2 };
static inline int legs_token(int, const char *, int);
#ifdef LEGS_VALUE
void LEGS_VALUE(int, const char *, int, ${form.valueType} *, void *);
#endif

${form.signatures(' {')}${form.prologue}
  YY_BUFFER_STATE yyinput = LEGS_INPUT;
  int yykind, yytoken;
  if (!yyinput->bytes || yyinput->has_ended) {
    if (!LEGS(${yy}in)) LEGS(${yy}in) = stdin;
    legs_open(yyinput, LEGS(${yy}in), NULL, 0);
  }
  yyinput->bytes[yyinput->token_end] = yyinput->hidden;
  do {
    yykind = legs_step(yyinput);
    LEGS(${yy}text) = (char *)yyinput->bytes + yyinput->start;
    LEGS(${yy}leng) = (int)(yyinput->token_end - yyinput->start);
${form.locate(`LEGS(${yy}lineno)`)}\
    if (yyinput->token_end > yyinput->start) LEGS(${yy}lineno) += yyinput->line_feeds;
    yytoken = yykind < 0 ? 0 : legs_token(yykind, LEGS(${yy}text), LEGS(${yy}leng));
  } while (yytoken == LEGS_SKIPPED);
  yyinput->hidden = yyinput->bytes[yyinput->token_end];
  yyinput->bytes[yyinput->token_end] = 0;
  /* After the end of a file, the next call reads whichever file is then the input. */
  if (yykind < 0) yyinput->has_ended = !yyinput->is_text;
#ifdef LEGS_VALUE
  else LEGS_VALUE(yytoken, LEGS(${yy}text), LEGS(${yy}leng), ${form.value}, LEGS_EXTRA);
#endif
  return yytoken;
}
`;
  return { declarations, definitions, tokenFunction: tokenFunction(tokens) };
}

function headerOf({ header, unknownToken }: LexerCall): string {
  return `\
#ifdef LEGS_HEADER
#include LEGS_HEADER
#else
#include "${header.replace(/["\\\p{C}]/gu, '_')}"
#endif
#ifndef LEGS_UNKNOWN
#define LEGS_UNKNOWN (${unknownToken})
#endif
`;
}

/** The parts of `yylex` that depend on how the parser calls it. */
function formOf(call: LexerCall | undefined) {
  const { prefix: yy = 'yy', typePrefix, isPure, hasLocations, parameters = [] } = call ?? {};
  const YY = typePrefix ?? 'YY';
  const nameOf = (declaration: string) => /(\w+)(?:\s*\[[^\]]*\]|\s*\)\s*\(.*\))*$/s.exec(declaration)?.[1];
  const scanner = parameters.find((parameter) => SCANNER_PARAMETER.test(parameter));
  const places = isPure ? [`${YY}STYPE *yyvalue`, ...(hasLocations ? [`${YY}LTYPE *yyplace`] : [])] : [];
  const own = [...places, ...parameters];
  const signature = (all: readonly string[]) =>
    `int ${yy}lex(${all.length > 0 ? all.join(', ') + (scanner ? '' : ' LEGS_SCANNER_LAST') : 'LEGS_SCANNER_ONLY'})`;
  const place = isPure ? 'yyplace->' : `${yy}lloc.`;
  const alias = scanner && nameOf(scanner) !== 'yyscanner' && `yyscan_t yyscanner = ${nameOf(scanner)};`;
  return {
    macros: scanner ? '#ifndef LEGS_REENTRANT\n#define LEGS_REENTRANT\n#endif' : '',
    valueType: `${YY}STYPE`,
    value: isPure || !typePrefix ? 'yyvalue' : `&${yy}lval`,
    /** Where the header has no type for values, a hook brings one. */
    signatures: (end: string) =>
      typePrefix
        ? signature(own) + end
        : `#ifdef LEGS_VALUE\n${signature(['YYSTYPE *yyvalue'])}${end}\n#else\n${signature([])}${end}\n#endif`,
    prologue: [...own.map((each) => `(void)${nameOf(each)};`), ...(alias ? [alias] : [])]
      .map((line) => `\n  ${line}`)
      .join(''),
    locate: (line: string) =>
      !hasLocations
        ? ''
        : `\
#if defined ${YY}LTYPE_IS_TRIVIAL && ${YY}LTYPE_IS_TRIVIAL
    ${place}first_line = ${place}last_line = ${line};
    ${place}first_column = yyinput->column + 1;
    for (size_t yyat = yyinput->start; yyat < yyinput->token_end; yyat++) {
      ${place}last_line += yyinput->bytes[yyat] == '\\n';
      yyinput->column = yyinput->bytes[yyat] == '\\n' ? 0 : yyinput->column + 1;
    }
    ${place}last_column = yyinput->column + 1;
#endif
`,
  };
}

function inputFunctions(yy: string): string[] {
  return [
    `void ${yy}restart(FILE *yyfile LEGS_SCANNER_LAST) {
  LEGS(${yy}in) = yyfile;
  LEGS_INPUT->has_ended = 1;
}`,
    `YY_BUFFER_STATE ${yy}_scan_bytes(const char *yybytes, int yylength LEGS_SCANNER_LAST) {
  legs_open(LEGS_INPUT, NULL, yybytes, (size_t)yylength);
  return LEGS_INPUT;
}`,
    `YY_BUFFER_STATE ${yy}_scan_string(const char *yystring LEGS_SCANNER_LAST) {
  legs_open(LEGS_INPUT, NULL, yystring, strlen(yystring));
  return LEGS_INPUT;
}`,
    `void ${yy}_delete_buffer(YY_BUFFER_STATE yybuffer LEGS_SCANNER_LAST) {
  if (yybuffer) legs_close(LEGS_INPUT);
}`,
    `int ${yy}lex_destroy(LEGS_SCANNER_ONLY) {
  legs_close(LEGS_INPUT);
#ifdef LEGS_REENTRANT
  free(yyscanner);
#else
  ${yy}in = NULL;
  ${yy}lineno = 1;
#endif
  return 0;
}`,
  ];
}

function reentrantFunctions(yy: string): string[] {
  const getter = (type: string, name: string) =>
    `${type}${yy}get_${name}(yyscan_t yyscanner) { return LEGS(${yy}${name}); }`;
  const setter = (type: string, name: string) =>
    `void ${yy}set_${name}(${type}yynew, yyscan_t yyscanner) { LEGS(${yy}${name}) = yynew; }`;
  return [
    `int ${yy}lex_init_extra(void *yydata, yyscan_t *yyresult) {
  yyscan_t yyscanner = *yyresult = calloc(1, sizeof(struct legs_scanner));
  if (!yyscanner) return 1;
  LEGS(${yy}lineno) = 1;
  LEGS(${yy}extra) = yydata;
  return 0;
}`,
    `int ${yy}lex_init(yyscan_t *yyresult) { return ${yy}lex_init_extra(NULL, yyresult); }`,
    getter('char *', 'text'),
    getter('int ', 'leng'),
    ...[
      ['FILE *', 'in'],
      ['int ', 'lineno'],
      ['void *', 'extra'],
    ].flatMap(([type, name]) => [getter(type, name), setter(type, name)]),
  ];
}

function tokenFunction(tokens: readonly KindToken[]): string {
  const cells = tokens.map((token) =>
    typeof token === 'string' ? token : token ? 'LEGS_UNKNOWN' : 'LEGS_SKIPPED',
  );
  const test = ([text, token]: readonly [string, string]) => {
    const length = new TextEncoder().encode(text).length;
    return `    if (yylength == ${length} && !memcmp(yybytes, ${cString(text)}, ${length})) return ${token};\n`;
  };
  const byText = tokens.flatMap((token, kind) =>
    typeof token === 'object' && token.length > 0
      ? `  if (yykind == ${kind}) {\n${token.map(test).join('')}  }\n`
      : [],
  );
  return `
static inline int legs_token(int yykind, const char *yybytes, int yylength) {
  static const int yytokens[] = {${items(cells, INDENT + INDENT)}  };
${byText.join('') || '  (void)yybytes;\n  (void)yylength;\n'}  return yytokens[yykind];
}
`;
}

/** Two question marks could start a trigraph. */
function cString(text: string): string {
  const chars = Array.from(new TextEncoder().encode(text), (byte) => {
    const char = String.fromCharCode(byte);
    return /[^ -~]|["\\?]/.test(char) ? `\\${byte.toString(8).padStart(3, '0')}` : char;
  });
  return `"${chars.join('')}"`;
}
