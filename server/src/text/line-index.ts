import { lastAtOrBefore } from '../collections/last-at-or-before';
import type { Span } from './span';

/** Lines count from 0, and characters in UTF-16 units, as in the Language Server Protocol. */
export interface Position {
  readonly line: number;
  readonly character: number;
}

export interface Range {
  readonly start: Position;
  readonly end: Position;
}

/** Converts between offsets and positions. A line ends at `\n`, `\r\n` or a lone `\r`. */
export class LineIndex {
  private cachedStarts: number[] | undefined;

  constructor(private readonly text: string) {}

  get lineCount(): number {
    return this.starts.length;
  }

  lineAt(offset: number): number {
    return Math.max(0, lastAtOrBefore(this.starts, offset));
  }

  positionAt(offset: number): Position {
    const inside = Math.max(0, Math.min(offset, this.text.length));
    const line = this.lineAt(inside);
    return { line, character: inside - this.starts[line] };
  }

  offsetAt({ line, character }: Position): number {
    if (line < 0) return 0;
    if (line >= this.lineCount) return this.text.length;
    const { start, end } = this.lineSpan(line);
    return Math.min(start + Math.max(0, character), end);
  }

  rangeOf(span: Span): Range {
    return { start: this.positionAt(span.start), end: this.positionAt(span.end) };
  }

  spanOf({ start, end }: Range): Span {
    return { start: this.offsetAt(start), end: this.offsetAt(end) };
  }

  /** The line without its line end. */
  lineSpan(line: number): Span {
    const start = this.starts[line];
    let end = this.starts[line + 1] ?? this.text.length;
    if (end > start && this.text[end - 1] === '\n') end--;
    if (end > start && this.text[end - 1] === '\r') end--;
    return { start, end };
  }

  lineText(line: number): string {
    const { start, end } = this.lineSpan(line);
    return this.text.slice(start, end);
  }

  // Built on first use: a check that finds nothing never needs it.
  private get starts(): number[] {
    return (this.cachedStarts ??= lineStarts(this.text));
  }
}

function lineStarts(text: string): number[] {
  const starts = [0];
  if (text.includes('\r') && /\r(?!\n)/.test(text))
    for (const lineEnd = /\r\n?|\n/g; lineEnd.test(text);) starts.push(lineEnd.lastIndex);
  else for (let start = 0; (start = text.indexOf('\n', start) + 1) > 0;) starts.push(start);
  return starts;
}
