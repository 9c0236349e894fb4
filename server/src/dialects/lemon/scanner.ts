import { diagnostic, type Diagnostic } from '../../text/diagnostic';
import { endAfter } from '../../text/match-end';
import type { Span } from '../../text/span';
import type { Task } from '../../text/task';
import type { Token, TokenKind } from './syntax';

export interface Scanned {
  /** The last is of kind `end`. */
  readonly tokens: readonly Token[];
  readonly comments: readonly Span[];
  /** The opening of a comment that runs to the end of the text. */
  readonly openComment: Span | undefined;
  /** The first block or string that is never closed. */
  readonly error: Diagnostic | undefined;
}

const LEXEME =
  /(\/\/[^\n]*|\/\*[^]*?(\*\/|$))|([A-Za-z\d]\w*)|([|/](?=[A-Za-z]))|("[^"]*")|(<[^<>\n]+>)|::=|[^ \t-\r]/gu;
const CODE_LEXEME = /[{}"']|\/[*/]/g;
const NEXT_STATEMENT = /\n(?=%[a-z]|[ \t]*[a-z]\w*(?:\(\w+\))?[ \t]*::=)/g;
const LEXEMES_PER_SLICE = 2000;

export function* scan(text: string): Task<Scanned> {
  const tokens: Token[] = [];
  const comments: Span[] = [];
  let openComment: Span | undefined;
  let error: Diagnostic | undefined;
  let limit = 0;
  const lexeme = new RegExp(LEXEME);
  for (let match = lexeme.exec(text), count = 1; match; match = lexeme.exec(text), count++) {
    if (count % LEXEMES_PER_SLICE === 0) yield;
    const { 0: whole, 1: comment, 2: commentEnd, 3: name, 4: or, 5: string, 6: file, index: start } = match;
    const add = (kind: TokenKind, inside: string) =>
      tokens.push({ kind, text: inside, start, end: lexeme.lastIndex });
    if (comment) {
      comments.push({ start, end: lexeme.lastIndex });
      if (commentEnd === '') openComment = { start, end: start + 2 };
    } else if (string ?? file) add(string ? 'string' : 'file', whole.slice(1, -1));
    else if (whole === '{' || whole === '"') {
      // What is left open stops at the next statement, which keeps the rest of the file readable.
      if (error && limit <= start) limit = nextStatement(text, start);
      const closing = whole === '{' ? closingBrace(error ? text.slice(0, limit) : text, start) : undefined;
      const message = `This ${whole === '{' ? 'block of code' : 'string'} is never closed.`;
      if (closing === undefined) error ??= diagnostic('syntax-error', { start, end: start + 1 }, message);
      lexeme.lastIndex = closing === undefined ? nextStatement(text, start) : closing + 1;
      add(whole === '{' ? 'code' : 'string', text.slice(start + 1, closing ?? lexeme.lastIndex));
    } else if (name && tokens.at(-1)?.kind === 'mark' && tokens.at(-1)?.text === '%') {
      const percent = tokens[tokens.length - 1];
      tokens[tokens.length - 1] = { ...percent, kind: 'directive', text: `%${name}`, end: lexeme.lastIndex };
    } else add(name ? 'name' : or ? 'or' : 'mark', whole);
  }
  tokens.push({ kind: 'end', text: '', start: text.length, end: text.length });
  return { tokens, comments, openComment, error };
}

function nextStatement(text: string, from: number): number {
  NEXT_STATEMENT.lastIndex = from;
  return NEXT_STATEMENT.exec(text)?.index ?? text.length;
}

/**
 * Lemon and Citron know no raw strings, and a quote of either kind runs to its partner, over line ends too.
 * To agree with them, this does not use `code/`.
 */
function closingBrace(text: string, opening: number): number | undefined {
  let depth = 0;
  CODE_LEXEME.lastIndex = opening;
  for (let match = CODE_LEXEME.exec(text); match; match = CODE_LEXEME.exec(text)) {
    const { 0: found, index } = match;
    if (found === '{') depth++;
    else if (found === '}') {
      if (--depth === 0) return index;
    } else {
      const end = endOfQuoteOrComment(text, found, CODE_LEXEME.lastIndex);
      if (end === undefined) break;
      CODE_LEXEME.lastIndex = end;
    }
  }
  return undefined;
}

function endOfQuoteOrComment(text: string, opener: string, from: number): number | undefined {
  if (opener.startsWith('/')) return endAfter(text, opener === '//' ? '\n' : '*/', from) || undefined;
  for (let at = from; at < text.length; at += text[at] === '\\' ? 2 : 1) {
    if (text[at] === opener) return at + 1;
  }
  return undefined;
}
