import { matchEnd } from '../text/match-end';
import type { Span } from '../text/span';
import { cLiteralEnd, foreignLiteralEnd, lineEnd, quotedEnd, UNCLOSED, type CodeLanguage } from './literals';

/** A token of C or a language like it. A keyword is a `name`, and a `directive` is a whole preprocessor line. */
export interface CToken extends Span {
  readonly kind: 'name' | 'number' | 'character' | 'string' | 'comment' | 'directive' | 'punctuator';
  /** The token as written: a literal has its prefix and quotes. */
  readonly text: string;
}

type Lexeme = Omit<CToken, 'text'>;

export interface TokenizerOptions {
  readonly language?: CodeLanguage;
  /** `#` is a punctuator, and the rest of its line is tokenized too, as a macro's body needs. */
  readonly splitsDirectives?: boolean;
}

export const NAME = /[A-Za-z_]\w*/y;
/** What the preprocessor takes for one number: `0x1F`, `1'000`, `.5e-3f`. */
export const NUMBER = /\.?\d[\w.]*(?:(?:'|(?<=[eEpP])[-+])\w[\w.]*)*/y;
const PUNCTUATOR = /##|::|->|&&|\|\||\+\+|--|<<=?|>>=?|\.\.\.|[-+*/%&|^=!<>]=|[^]/y;
const LITERAL_PREFIX = /(?:(?:u8|[uUL])?R|u8|[uULqr])["']/y;
const INCLUDE = /#[ \t]*include\b[ \t]*(?:<[^>\n]*>?|\w*)/y;
/** Outside a literal, a backslash can only splice lines. */
const TOKEN_START = /[^\s\\]/g;
/** White space, and then a name that starts no literal or a mark that starts no longer token. Most tokens are such. */
const PLAIN_TOKEN = /\s*(?:([A-Za-z_]\w*)(?![\w"'])|([(){}[\];,]))/y;
const OPAQUE_MARK = /["'`/#]/g;
const OPENED_KINDS = new Map<string, CToken['kind']>([
  ['"', 'string'],
  ['`', 'string'],
  ["'", 'character'],
  ['/', 'comment'],
]);

/** The length of `'abcd'`, and of `'\U0010FFFF'`. */
const MAX_CHARACTER_LENGTH = 6;
const MAX_ESCAPE_LENGTH = 12;

/** The tokens in `span`, without comments. Any text is accepted, in linear time. */
export function tokenize(
  text: string,
  span: Span = { start: 0, end: text.length },
  { language = 'cpp', splitsDirectives }: TokenizerOptions = {},
): CToken[] {
  const code = text.slice(span.start, span.end);
  const tokens: CToken[] = [];
  for (let at = 0; ;) {
    PLAIN_TOKEN.lastIndex = at;
    const plain = PLAIN_TOKEN.exec(code);
    if (plain) {
      const word = plain[1] ?? plain[2];
      at = PLAIN_TOKEN.lastIndex;
      const end = span.start + at;
      tokens.push({ kind: plain[1] ? 'name' : 'punctuator', text: word, start: end - word.length, end });
      continue;
    }
    const start = matchEnd(TOKEN_START, code, at) - 1;
    if (start < 0) return tokens;
    const isDirective = code[start] === '#' && !splitsDirectives;
    const { kind, end } = isDirective
      ? scanDirective(code, start, language)
      : scanToken(code, start, language);
    if (kind !== 'comment')
      tokens.push({ kind, text: code.slice(start, end), start: span.start + start, end: span.start + end });
    at = end;
  }
}

/**
 * The tokens whose text is no code: comments, literals, and an `#include` with its `<header>`. The search skips
 * all other tokens, so it is much faster than `tokenize`, and it looks inside directives. It may leave out
 * those that start after `until`.
 */
export function opaqueTokens(code: string, language: CodeLanguage = 'cpp', until = code.length): Lexeme[] {
  const tokens: Lexeme[] = [];
  for (let at = 0, end; at <= until && (end = matchEnd(OPAQUE_MARK, code, at));) {
    // A quote may belong to the word before it, which is then a prefix or a number with digit separators.
    let start = end - 1;
    while (start > at && /\w/.test(code[start - 1])) start--;
    let token = scanToken(code, start, language);
    if (token.end < end) token = scanToken(code, end - 1, language);
    const includeEnd = token.kind === 'punctuator' && matchEnd(INCLUDE, code, token.start);
    if (includeEnd) token = { kind: 'directive', start: token.start, end: includeEnd };
    if (token.kind !== 'punctuator' && token.kind !== 'number') tokens.push(token);
    at = token.end;
  }
  return tokens;
}

function scanToken(code: string, start: number, language: CodeLanguage): Lexeme {
  const nameEnd = matchEnd(NAME, code, start);
  const opener = nameEnd || start;
  const kind = OPENED_KINDS.get(code[opener]);
  if (kind && (!nameEnd || matchEnd(LITERAL_PREFIX, code, start))) {
    const end =
      kind === 'character' ? characterEnd(code, opener) : stringOrCommentEnd(code, opener, language);
    if (end) return { kind, start, end };
  }
  if (nameEnd) return { kind: 'name', start, end: nameEnd };
  const numberEnd = matchEnd(NUMBER, code, start);
  if (numberEnd) return { kind: 'number', start, end: numberEnd };
  return { kind: 'punctuator', start, end: matchEnd(PUNCTUATOR, code, start) };
}

/** A comment or a raw string can carry a directive over a line end. */
function scanDirective(code: string, start: number, language: CodeLanguage): Lexeme {
  let end = lineEnd(code, start, language);
  for (let at = start; (at = matchEnd(TOKEN_START, code, at)) && at <= end;) {
    at = scanToken(code, at - 1, language).end;
    if (at > end) end = lineEnd(code, at, language);
  }
  return { kind: 'directive', start, end };
}

/** A quote that is not closed soon opens nothing: it is a lifetime of Rust, or an apostrophe in `#error`. */
function characterEnd(code: string, start: number): number {
  const maxLength = code[start + 1] === '\\' ? MAX_ESCAPE_LENGTH : MAX_CHARACTER_LENGTH;
  const length = quotedEnd(code.slice(start, start + maxLength), 0, true);
  return length > 2 ? start + length : 0;
}

/** What is unclosed runs as far as it could: a plain string to the end of its line, the rest to the end of the code. */
function stringOrCommentEnd(code: string, start: number, language: CodeLanguage): number {
  const foreignEnd = foreignLiteralEnd(code, start, language);
  const end = foreignEnd || cLiteralEnd(code, start, language);
  if (end !== UNCLOSED) return end;
  // A lone backquote is more likely a slip than a string.
  if (code[start] === '`') return 0;
  return foreignEnd || code[start] === '/' ? code.length : lineEnd(code, start, language);
}
