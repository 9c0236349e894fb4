import { endAfter, matchEnd, nestedEnd } from '../text/match-end';

// Where comments and literals end. The tokenizer and Bison's scanner share this, and each recovers in its own way.

/**
 * Which literals and comments code has besides C's. `c` has none, and is all that the generators know.
 * `cpp` is the default, and also takes backquotes, since a Go file need not say that it is one.
 */
export type CodeLanguage = 'c' | 'cpp' | 'java' | 'd' | 'go';

/** Stands for the end of a literal or comment that is never closed. */
export const UNCLOSED = -1;

const QUOTE_MARKS = /["'\\\n]/g;
// In C, a backslash before the line end splices two lines, even inside `/*`.
const SPLICES = /(?:\\[ \f\t\v]*\r?\n){1,9}/y;
const UNSPLICED_LINE_END = /\n(?<!\\[ \f\t\v]*\r?\n)/g;
const COMMENT_START = /\/(?:\\[ \f\t\v]*\r?\n){0,9}[*/]/y;
const COMMENT_END = /\*(?:\\[ \f\t\v]*\r?\n){0,9}\//g;
const RAW_STRING_START = {
  cpp: /(?<=(?<!\w)(?:u8|[uUL])?R)"[^\s()\\]{0,16}\(/y,
  java: /"""[ \t]*\r?\n/y,
  d: /(?<=(?<!\w)r)"|(?<=(?<!\w)q)"[([{<]/y,
};
const D_COMMENT_MARKS = /(\/\+)|(\+\/)/g;
const JAVA_TEXT_BLOCK_END = /"""(?<=[^\\](?:\\\\)*""")/g;

/** The end of the string, character literal or comment of C at `start`; 0 if there is none; or `UNCLOSED`. */
export function cLiteralEnd(text: string, start: number, language: CodeLanguage): number {
  if (text[start] === '`') return 0;
  if (text[start] !== '/') return quotedEnd(text, start, true) || UNCLOSED;
  const body = matchEnd(COMMENT_START, text, start);
  if (!body) return 0;
  return text[body - 1] === '*'
    ? matchEnd(COMMENT_END, text, body) || UNCLOSED
    : lineEnd(text, body, language);
}

/** The end of the raw string or comment at `start` that C does not have; 0 if there is none; or `UNCLOSED`. */
export function foreignLiteralEnd(text: string, start: number, language: CodeLanguage): number {
  if (language === 'c') return 0;
  if (text[start] === '`') return language === 'java' ? 0 : endAfter(text, '`', start + 1) || UNCLOSED;
  if (text[start] === '/')
    return language === 'd' && text[start + 1] === '+'
      ? nestedEnd(D_COMMENT_MARKS, text, start) || UNCLOSED
      : 0;
  if (text[start] !== '"' || language === 'go') return 0;
  const body = matchEnd(RAW_STRING_START[language], text, start);
  if (!body) return 0;
  if (language === 'java') return matchEnd(JAVA_TEXT_BLOCK_END, text, body) || UNCLOSED;
  const closer =
    language === 'cpp'
      ? `)${text.slice(start + 1, body - 1)}`
      : ['', ')', ']', '}', '>']['"([{<'.indexOf(text[body - 1])];
  return endAfter(text, `${closer}"`, body) || UNCLOSED;
}

/** The end of the literal whose quote is at `start`, or 0. One pattern would overflow its stack on a long literal. */
export function quotedEnd(text: string, start: number, splicesLines: boolean): number {
  for (let at = start + 1; (at = matchEnd(QUOTE_MARKS, text, at));) {
    const mark = text[at - 1];
    if (mark === text[start]) return at;
    if (mark === '\n') break;
    if (mark !== '\\') continue;
    const spliced = splicesLines && matchEnd(SPLICES, text, at - 1);
    const escaped = (splicesLines && matchEnd(SPLICES, text, at)) || at;
    at = spliced || (text[escaped] === '\n' ? escaped : escaped + 1);
  }
  return 0;
}

/** The end of the logical line around `from`, before its line break. Go splices no lines. */
export function lineEnd(text: string, from: number, language: CodeLanguage): number {
  const past = language === 'go' ? endAfter(text, '\n', from) : matchEnd(UNSPLICED_LINE_END, text, from);
  return past ? past - (text[past - 2] === '\r' ? 2 : 1) : text.length;
}
