import { cLiteralEnd, foreignLiteralEnd, UNCLOSED, type CodeLanguage } from '../../code/literals';
import { hasMark } from '../../text/has-mark';
import { endAfter, matchEnd } from '../../text/match-end';
import type { Span } from '../../text/span';
import { pastBlanks } from './lexemes';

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
  readonly hasUnclosedForeignLiteral: boolean;
}

const SIGNIFICANT = /[{}"'`/$@<%]/g;
const GO_PACKAGE = /package[ \t]+\w+[ \t]*(?:\/[/*]|\r?\n|;\s*import\s*["(]|%\})/y;

/**
 * Finds the end of code that starts at `from`, just past its opener. Bison takes a digit separator for the start
 * of a character literal and fails on it, so this scan does too.
 */
export function scanCode(text: string, from: number, closer: CodeEnd, language: CodeLanguage): ScannedCode {
  const sigils: number[] = [];
  let fault: ScannedCode['fault'];
  let foreignLiteral: Span | undefined;
  let depth = 0;
  let at = from;
  let hasUnclosedForeignLiteral = false;
  const hasDigraphs = closer === '}' && language !== 'go';
  let closedAt = 0;
  while (!closedAt) {
    SIGNIFICANT.lastIndex = at;
    if (!SIGNIFICANT.test(text)) break;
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
        if (--depth < 0 && closer === '}') closedAt = at;
        break;
      case '<':
        // `<%` and `%>` are C's other spelling of braces, but `<<%` is a shift.
        if (next === '%' && hasDigraphs) depth++;
        if (next === '<' || (next === '%' && hasDigraphs)) at++;
        break;
      case '%':
        if (next === '}' && closer === '%}') closedAt = at + 1;
        if (next === '>' && hasDigraphs) depth--;
        break;
      default: {
        const foreignEnd = hasUnclosedForeignLiteral ? 0 : foreignLiteralEnd(text, start, language);
        if (foreignEnd === UNCLOSED) hasUnclosedForeignLiteral = true;
        if (foreignEnd > 0) foreignLiteral ??= { start, end: foreignEnd };
        const end = foreignEnd > 0 ? foreignEnd : cLiteralEnd(text, start, language);
        if (end !== UNCLOSED) at = end || at;
        else if (!fault) fault = unclosed(text, start);
        // Going on right after the first opener finds the likely end. Doing so after each would be quadratic.
        else at = (text[start] !== '/' && endAfter(text, '\n', at)) || text.length;
      }
    }
  }
  const isClosed = closedAt > 0 || closer === 'end of file';
  return { end: closedAt || text.length, sigils, fault, isClosed, foreignLiteral, hasUnclosedForeignLiteral };
}

function unclosed(text: string, start: number): ScannedCode['fault'] {
  if (text[start] === '/')
    return { span: { start, end: start + 2 }, message: 'This comment is never closed.' };
  const what = text[start] === '"' ? 'string' : 'character literal';
  return { span: { start, end: start + 1 }, message: `This ${what} is not closed on its line.` };
}

/** The language that a file's actions are written in. */
export function codeLanguage(text: string): CodeLanguage {
  const mayDeclare = hasMark(text, '%language') || hasMark(text, '%skeleton');
  const declared =
    mayDeclare && /^[ \t]*%(?:language\s*"|skeleton\s*"[^"\n]*\.)(java|d)"/im.exec(text)?.[1].toLowerCase();
  if (declared === 'java' || declared === 'd') return declared;
  return startsGoPackage(text) ? 'go' : 'cpp';
}

/** goyacc copies the first prologue to the top of its output, so that is where the package clause is. */
function startsGoPackage(text: string): boolean {
  const at = matchEnd(/^[ \t]*%\{/gm, text, 0) || matchEnd(/%\{/g, text, 0);
  return at > 0 && matchEnd(GO_PACKAGE, text, pastBlanks(text, at)) > 0;
}
