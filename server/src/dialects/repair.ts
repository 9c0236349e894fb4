import { insertion, lineAfter, lineBreakAt, lineEndAt, type TextEdit } from '../text/edit';
import type { Span } from '../text/span';

/** A change that may answer a diagnostic. Whether it does is for the caller to find out. */
export interface Repair {
  readonly title: string;
  readonly edits: readonly TextEdit[];
  /** To try when this one brings an error. */
  readonly otherwise?: Repair;
  readonly removedToken?: string;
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
