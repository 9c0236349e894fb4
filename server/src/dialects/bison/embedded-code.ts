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
}

const SIGNIFICANT = /[{}"'`/$@<%]/g;
// A backslash before the line end continues a literal or a line comment.
const STRING = /"(?:[^"\\\n]+(?![^"\\\n])|\\[ \f\t\v]*\r?\n|\\[^\n])*"/y;
const CHARACTER = /'(?:[^'\\\n]+(?![^'\\\n])|\\[ \f\t\v]*\r?\n|\\[^\n])*'/y;
const LINE_COMMENT_END = /(?<!\\[ \f\t\v]*\r?)\n/g;
const CPP_RAW_STRING_START = /(?<=(?<!\w)(?:u8|[uUL])?R)"([^\s()\\]{0,16})\(/y;
const JAVA_TEXT_BLOCK = /"""[ \t]*\r?\n[^]*?(?<!\\)(?:\\\\)*"""/y;
const D_RAW_STRING = /(?<=(?<!\w)r)"[^"]*"|(?<=(?<!\w)q)"(?:\([^]*?\)|\[[^]*?\]|\{[^]*?\}|<[^]*?>)"/y;

/** Finds the end of code that starts at `from`, just past its opener. */
export function scanCode(text: string, from: number, closer: CodeEnd, language: CodeLanguage): ScannedCode {
  const sigils: number[] = [];
  let fault: ScannedCode['fault'];
  let foreignLiteral: Span | undefined;
  let depth = 0;
  let at = from;
  const finish = (end: number, isClosed: boolean) => ({ end, sigils, fault, isClosed, foreignLiteral });
  for (;;) {
    SIGNIFICANT.lastIndex = at;
    if (!SIGNIFICANT.test(text)) return finish(text.length, closer === 'end of file');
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
        if (--depth < 0 && closer === '}') return finish(at, true);
        break;
      case '<':
        // `<%` and `%>` are C's other spelling of braces, but `<<%` is a shift.
        if (next === '%' && closer === '}') depth++;
        if (next === '<' || (next === '%' && closer === '}')) at++;
        break;
      case '%':
        if (next === '}' && closer === '%}') return finish(at + 1, true);
        if (next === '>') depth--;
        break;
      default: {
        const foreignEnd = foreignLiteralEnd(text, start, language);
        if (foreignEnd > 0) foreignLiteral ??= { start, end: foreignEnd };
        const end = foreignEnd > 0 ? foreignEnd : cLiteralEnd(text, start);
        if (end > 0) at = end;
        else fault ??= unclosed(text, start);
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
function cLiteralEnd(text: string, start: number): number {
  if (text[start] === '"') return matchEnd(STRING, text, start);
  if (text[start] === "'") return matchEnd(CHARACTER, text, start);
  if (text.startsWith('/*', start)) return endAfter(text, '*/', start + 2);
  if (text.startsWith('//', start)) return matchEnd(LINE_COMMENT_END, text, start) || text.length;
  return start + 1;
}

function foreignLiteralEnd(text: string, start: number, language: CodeLanguage): number {
  if (language === 'c') return 0;
  if (text[start] === '`') return language === 'java' ? 0 : endAfter(text, '`', start + 1);
  if (text[start] === '/')
    return language === 'd' && text[start + 1] === '+' ? nestedCommentEnd(text, start) : 0;
  if (text[start] !== '"' || language === 'go') return 0;
  if (language !== 'cpp') return matchEnd(language === 'd' ? D_RAW_STRING : JAVA_TEXT_BLOCK, text, start);
  CPP_RAW_STRING_START.lastIndex = start;
  const opener = CPP_RAW_STRING_START.exec(text);
  return opener ? endAfter(text, `)${opener[1]}"`, start + opener[0].length) : 0;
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
