import { insertion, lineAfter, lineBefore, lineBreakAt, lineEndAt, type TextEdit } from '../text/edit';
import type { Span } from '../text/span';

/** What a change means to alter in a file's model. It is not offered if anything else differs. */
export interface Intent {
  /** Symbols or modes that come, go or are declared differently. */
  readonly declarations?: readonly string[];
  /** Nonterminals whose rules change, or lexer rules that come, go or change. */
  readonly rules?: readonly string[];
  /** Lexer rules that change only their place. */
  readonly order?: readonly string[];
  /** Which modes the lexer rules are in. */
  readonly modes?: boolean;
  /** Tokens whose precedence changes. `any` covers the rules' marks too. */
  readonly precedence?: readonly string[] | 'any';
  /** A wrong spelling, and the one that takes its place. */
  readonly respells?: readonly string[];
  /** The options for the generator. */
  readonly settings?: boolean;
  /** The text was misread, so there is no model to compare with. */
  readonly mendsSyntax?: boolean;
}

/** A change that may answer a diagnostic. Whether it does is for the caller to find out. */
export interface Repair {
  readonly title: string;
  readonly edits: readonly TextEdit[];
  readonly intent: Intent;
  /** To try when this one brings an error. */
  readonly otherwise?: Repair;
}

/** Whether the name stands at most `count` times outside comments. Code may need a symbol that no rule does. */
export function isNamedOnlyAt(text: string, name: string, count: number, comments: readonly Span[]): boolean {
  const isInComment = (at: number) => comments.some(({ start, end }) => start <= at && at < end);
  let found = 0;
  for (let at = text.indexOf(name); at >= 0; at = text.indexOf(name, at + name.length)) {
    const neighbours = text.charAt(at - 1) + text.charAt(at + name.length);
    if (!/\w/.test(neighbours) && !isInComment(at)) found++;
  }
  return found <= count;
}

/** A new statement after the line that ends `anchor`, set off by a blank line if `anchor` is. */
export function statementAfter(text: string, anchor: Span, lines: readonly string[]): TextEdit {
  const rest = lineAfter(text, anchor.end);
  const endsLine = /^\s*(?:\/\/.*|\/\*(?:(?!\*\/).)*\*\/\s*)?$/.test(rest);
  const end = anchor.end + (endsLine ? rest.length : 0);
  const isSetOff =
    /^\r?\n[ \t]*\r?\n/.test(text.slice(end, end + 80)) ||
    /\n[ \t]*\r?\n[ \t]*$/.test(text.slice(Math.max(0, anchor.start - 80), anchor.start));
  const lineEnd = lineEndAt(text, anchor.start);
  const added = lines.map((line) => lineBreakAt(text, anchor.start) + line).join('');
  return insertion(end, (isSetOff ? lineEnd : '') + added + (endsLine ? '' : lineEnd));
}

/** Where the line of `offset` starts, or the first of the whole-line comments that stand directly above it. */
export function commentsAbove(text: string, offset: number): number {
  let start = offset - lineBefore(text, offset).length;
  while (start > 0) {
    const line = lineBefore(text, start - 1);
    const end = start - 1 - line.length + line.trimEnd().length;
    const opener = /^\s*\/\//.test(line) ? start - 1 - line.length : openerOfComment(text, end);
    if (opener < 0 || lineBefore(text, opener).trim()) break;
    start = opener - lineBefore(text, opener).length;
  }
  return start;
}

/** Where the block comment that ends at `end` starts, or -1. */
function openerOfComment(text: string, end: number): number {
  const opener = text.endsWith('*/', end) ? text.lastIndexOf('/*', end - 4) : -1;
  return opener >= 0 && text.indexOf('*/', opener + 2) === end - 2 ? opener : -1;
}
