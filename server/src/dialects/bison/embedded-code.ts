import type { Span } from '../../text/span';

/**
 * Which literals and comments code has besides C's. `c` is what Bison itself knows, whatever the language.
 * `cpp` is the default, and also takes backquotes, since a Go file need not say that it is one.
 */
export type CodeLanguage = 'c' | 'cpp' | 'java' | 'd' | 'go';

export type CodeEnd = '}' | '%}' | 'end of file';

export interface ScannedCode {
  /** Just past the closer, or the end of the text. */
  readonly end: number;
  readonly sigils: number[];
  /** The first thing left open. */
  readonly fault: { readonly span: Span; readonly message: string } | undefined;
  readonly isClosed: boolean;
  /** The first literal or comment that C does not have. */
  readonly foreignLiteral: Span | undefined;
  /** A search for the end of such a literal ran to the end of the file. */
  readonly searchedInVain: boolean;
}

const SIGNIFICANT = /[{}"'`/$@<%]/g;
const QUOTE_MARKS = /["'\\\n]/g;
// In C, a backslash before the line end joins two lines, even inside `/*`.
const SPLICES = /(?:\\[ \f\t\v]*\r?\n){1,9}/y;
const LINE_COMMENT_END = /\n(?<!\\[ \f\t\v]*\r?\n)/g;
const SPLICED_SLASH = /\/(?:\\[ \f\t\v]*\r?\n){0,9}[*/]/y;
const COMMENT_END = /\*(?:\\[ \f\t\v]*\r?\n){0,9}\//g;
const CPP_RAW_STRING_START = /(?<=(?<!\w)(?:u8|[uUL])?R)"[^\s()\\]{0,16}\(/y;
const JAVA_TEXT_BLOCK_START = /"""[ \t]*\r?\n/y;
const JAVA_TEXT_BLOCK_END = /"""(?<=[^\\](?:\\\\)*""")/g;
const D_RAW_STRING_START = /(?<=(?<!\w)r)"|(?<=(?<!\w)q)"[([{<]/y;
/** A literal that starts and never ends. */
const LEFT_OPEN = -1;

/** Finds the end of code that starts at `from`, just past its opener. */
export function scanCode(text: string, from: number, closer: CodeEnd, language: CodeLanguage): ScannedCode {
  const sigils: number[] = [];
  let fault: ScannedCode['fault'];
  let foreignLiteral: Span | undefined;
  let depth = 0;
  let at = from;
  let searchedInVain = false;
  const hasDigraphs = closer === '}' && language !== 'go';
  for (;;) {
    SIGNIFICANT.lastIndex = at;
    if (!SIGNIFICANT.test(text))
      return {
        end: text.length,
        sigils,
        fault,
        isClosed: closer === 'end of file',
        foreignLiteral,
        searchedInVain,
      };
    at = SIGNIFICANT.lastIndex;
    const start = at - 1;
    const next = text[at];
    switch (text[start]) {
      case '$':
      case '@':
        sigils.push(start);
        break;
      case '{':
        depth++;
        break;
      case '}':
        if (--depth < 0 && closer === '}')
          return { end: at, sigils, fault, isClosed: true, foreignLiteral, searchedInVain };
        break;
      case '<':
        // `<%` and `%>` are C's other spelling of braces, but `<<%` is a shift.
        if (next === '%' && hasDigraphs) depth++;
        if (next === '<' || (next === '%' && hasDigraphs)) at++;
        break;
      case '%':
        if (next === '}' && closer === '%}')
          return { end: at + 1, sigils, fault, isClosed: true, foreignLiteral, searchedInVain };
        if (next === '>' && hasDigraphs) depth--;
        break;
      default: {
        const foreignEnd = searchedInVain ? 0 : foreignLiteralEnd(text, start, language);
        if (foreignEnd === LEFT_OPEN) searchedInVain = true;
        if (foreignEnd > 0) foreignLiteral ??= { start, end: foreignEnd };
        const end = foreignEnd > 0 ? foreignEnd : cLiteralEnd(text, start, language);
        if (end > 0) at = end;
        else if (!fault) fault = unclosed(text, start);
        // Going on right after the first opener finds the likely end. Doing so after each would be quadratic.
        else at = (text[start] !== '/' && endAfter(text, '\n', at)) || text.length;
      }
    }
  }
}

function unclosed(text: string, start: number): ScannedCode['fault'] {
  if (text[start] === '/')
    return { span: { start, end: start + 2 }, message: 'This comment is never closed.' };
  const what = text[start] === '"' ? 'string' : 'character literal';
  return { span: { start, end: start + 1 }, message: `This ${what} is not closed on its line.` };
}

/** Past the string, character or comment at `start`; `start + 1` if there is none; 0 if it is left open. */
function cLiteralEnd(text: string, start: number, language: CodeLanguage): number {
  if (text[start] === '`') return start + 1;
  if (text[start] !== '/') return quotedEnd(text, start, true);
  const body = matchEnd(SPLICED_SLASH, text, start);
  if (!body) return start + 1;
  if (text[body - 1] === '*') return matchEnd(COMMENT_END, text, body);
  return (
    (language === 'go' ? endAfter(text, '\n', body) : matchEnd(LINE_COMMENT_END, text, body)) || text.length
  );
}

/** Past the quote that closes the one at `start`, or 0. One pattern would overflow its stack on a long literal. */
export function quotedEnd(text: string, start: number, joinsLines: boolean): number {
  for (let at = start + 1; (at = matchEnd(QUOTE_MARKS, text, at));) {
    const mark = text[at - 1];
    if (mark === text[start]) return at;
    if (mark === '\n') break;
    if (mark !== '\\') continue;
    const joined = joinsLines && matchEnd(SPLICES, text, at - 1);
    const escaped = (joinsLines && matchEnd(SPLICES, text, at)) || at;
    at = joined || (text[escaped] === '\n' ? escaped : escaped + 1);
  }
  return 0;
}

/** Past the literal or comment at `start` that C does not have; 0 if there is none; or `LEFT_OPEN`. */
function foreignLiteralEnd(text: string, start: number, language: CodeLanguage): number {
  if (language === 'c') return 0;
  if (text[start] === '`') return language === 'java' ? 0 : endAfter(text, '`', start + 1) || LEFT_OPEN;
  if (text[start] === '/')
    return language === 'd' && text[start + 1] === '+' ? nestedCommentEnd(text, start) || LEFT_OPEN : 0;
  if (text[start] !== '"' || language === 'go') return 0;
  const opener = { cpp: CPP_RAW_STRING_START, java: JAVA_TEXT_BLOCK_START, d: D_RAW_STRING_START }[language];
  const body = matchEnd(opener, text, start);
  if (!body) return 0;
  if (language === 'java') return matchEnd(JAVA_TEXT_BLOCK_END, text, body) || LEFT_OPEN;
  const closer =
    language === 'cpp'
      ? `)${text.slice(start + 1, body - 1)}`
      : ['', ')', ']', '}', '>']['"([{<'.indexOf(text[body - 1])];
  return endAfter(text, `${closer}"`, body) || LEFT_OPEN;
}

function nestedCommentEnd(text: string, start: number): number {
  const marks = /\/\+|\+\//g;
  marks.lastIndex = start;
  let depth = 0;
  for (let mark; (mark = marks.exec(text));) {
    depth += mark[0] === '/+' ? 1 : -1;
    if (depth === 0) return marks.lastIndex;
  }
  return 0;
}

function endAfter(text: string, closer: string, from: number): number {
  const at = text.indexOf(closer, from);
  return at < 0 ? 0 : at + closer.length;
}

/** Where a sticky or global pattern's match from `start` ends, or 0. */
export function matchEnd(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start;
  return pattern.test(text) ? pattern.lastIndex : 0;
}
