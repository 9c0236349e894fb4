import { merged } from './sorted-spans';
import { spanOf, type Span } from './span';

/** Edits that go together all refer to the text before any of them, and never overlap. */
export interface TextEdit {
  readonly span: Span;
  readonly text: string;
}

export function insertion(offset: number, text: string): TextEdit {
  return { span: { start: offset, end: offset }, text };
}

export function replacement(span: Span, text: string): TextEdit {
  return { span: spanOf(span), text };
}

/** The edited text, or its part `within`. Insertions at one offset keep their order, as in an editor. */
export function applyEdits(
  text: string,
  edits: readonly TextEdit[],
  within: Span = { start: 0, end: text.length },
): string {
  let result = '';
  let at = within.start;
  for (const edit of edits.toSorted((a, b) => a.span.start - b.span.start || a.span.end - b.span.end)) {
    if (edit.span.start < at) throw new Error('Two edits overlap.');
    result += text.slice(at, edit.span.start) + edit.text;
    at = edit.span.end;
  }
  return result + text.slice(at, within.end);
}

/** The line end in use around `offset`. */
export function lineEndAt(text: string, offset: number): string {
  const next = text.indexOf('\n', offset);
  return text[(next < 0 ? text.lastIndexOf('\n') : next) - 1] === '\r' ? '\r\n' : '\n';
}

/** What stands on the line before `offset`. */
export function lineBefore(text: string, offset: number): string {
  return text.slice(offset && text.lastIndexOf('\n', offset - 1) + 1, offset);
}

/** What stands on the line from `offset` on, without the line end. */
export function lineAfter(text: string, offset: number): string {
  const end = text.indexOf('\n', offset);
  return text.slice(offset, end < 0 ? text.length : end).replace(/\r$/, '');
}

export function startsLine(text: string, offset: number): boolean {
  return lineBefore(text, offset).trim() === '';
}

/** A line end, and the indentation of the line that holds `offset`. */
export function lineBreakAt(text: string, offset: number): string {
  return lineEndAt(text, offset) + lineBefore(text, offset).replace(/[^ \t][^]*/, '');
}

export function linesBefore(text: string, anchor: Span, lines: readonly string[]): TextEdit {
  const lineBreak = lineBreakAt(text, anchor.start);
  return insertion(anchor.start, lines.map((line) => line + lineBreak).join(''));
}

const AT_MOST_A_COMMENT = /^[ \t]*(?:(?:\/\/|#|--).*|\/\*(?:(?!\*\/).)*\*\/[ \t]*)?$/;

/** A comment that ends the anchor's line stays with the anchor. */
export function linesAfter(text: string, anchor: Span, lines: readonly string[]): TextEdit {
  const lineBreak = lineBreakAt(text, anchor.start);
  const added = lines.map((line) => lineBreak + line).join('');
  const rest = lineAfter(text, anchor.end);
  return AT_MOST_A_COMMENT.test(rest)
    ? insertion(anchor.end + rest.length, added)
    : insertion(anchor.end, added + lineBreak);
}

/** Removes the spans with the blanks before them, and the lines that this leaves empty. Comments stay. */
export function removals(text: string, spans: readonly Span[]): TextEdit[] {
  return merged(spans, text).map((run) => replacement(withItsBlanks(text, run), ''));
}

function withItsBlanks(text: string, { start, end }: Span): Span {
  const [before, after] = [lineBefore(text, start), lineAfter(text, end)];
  if (before.trim()) return { start: start - (before.length - before.trimEnd().length), end };
  if (after.trim()) return { start, end: end + (after.length - after.trimStart().length) };
  const pastLine = (offset: number) => text.indexOf('\n', offset) + 1 || text.length;
  const isBlankLine = (offset: number) => (lineBefore(text, offset) + lineAfter(text, offset)).trim() === '';
  const [from, to] = [start - before.length, pastLine(end)];
  // Of the blank lines on both sides, one is enough.
  return { start: from, end: from > 0 && isBlankLine(from - 1) && isBlankLine(to) ? pastLine(to) : to };
}
