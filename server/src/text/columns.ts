import { remembered } from '../collections/memo';
import { cellWidth } from './cell-width';
import type { ColumnUnit } from './column-units';
import type { LineIndex } from './line-index';

const TAB_STOP = 8;
/** The platform's segmenter takes time in the length of its text for each step, so it gets short pieces. */
const PIECE_LENGTH = 256;

/** Counts columns in one unit. Offsets that ascend cost one pass over the text in all, however long a line is. */
export class Columns {
  private segmenter: Intl.Segmenter | undefined;
  private readonly widths = new Map<string, number>();
  private line = -1;
  private at = 0;
  private column = 0;
  /** The ends of the graphemes that come next, last first. */
  private ends: number[] = [];

  constructor(
    private readonly text: string,
    private readonly lines: LineIndex,
    private readonly unit: ColumnUnit,
  ) {}

  /** Both count from 0. An offset inside a character or grapheme has the column of its start. */
  placeOf(offset: number): { line: number; column: number } {
    const line = this.lines.lineAt(offset);
    const { start } = this.lines.lineSpan(line);
    if (this.unit === 'utf-16') return { line, column: offset - start };
    if (line !== this.line || offset < this.at)
      [this.line, this.at, this.column, this.ends] = [line, start, 0, []];
    for (let end; this.at < offset && (end = this.nextEnd()) <= offset; this.at = end) {
      this.column += this.sizeUpTo(end);
      this.ends.pop();
    }
    return { line, column: this.column };
  }

  /** As an editor shows it: `3:14`. */
  label(offset: number): string {
    const { line, column } = this.placeOf(offset);
    return `${line + 1}:${column + 1}`;
  }

  private nextEnd(): number {
    const { text, at, unit } = this;
    if (unit === 'utf-8' || unit === 'code-points')
      return at + ((text.codePointAt(at) ?? 0) > 0xffff ? 2 : 1);
    if (this.ends.length === 0 && text.charCodeAt(at) < 0x80 && !(text.charCodeAt(at + 1) >= 0x80))
      return at + 1;
    for (let length = PIECE_LENGTH; this.ends.length === 0; length *= 2) {
      this.segmenter ??= new Intl.Segmenter();
      const splitsPair = (text.codePointAt(at + length - 1) ?? 0) > 0xffff;
      const piece = text.slice(at, at + length + Number(splitsPair));
      this.ends = Array.from(
        this.segmenter.segment(piece),
        ({ index, segment }) => at + index + segment.length,
      );
      // The last grapheme may go on in the next piece.
      if (at + piece.length < text.length) this.ends.pop();
      this.ends.reverse();
    }
    return this.ends[this.ends.length - 1];
  }

  private sizeUpTo(end: number): number {
    const char = this.text.codePointAt(this.at) ?? 0;
    if (this.unit === 'utf-8') return char < 0x80 ? 1 : char < 0x800 ? 2 : char < 0x10000 ? 3 : 4;
    if (this.unit !== 'cells' || (end === this.at + 1 && char >= 0x20 && char < 0x7f)) return 1;
    if (char === 0x09) return TAB_STOP - (this.column % TAB_STOP);
    const grapheme = this.text.slice(this.at, end);
    return remembered(this.widths, grapheme, () => cellWidth(grapheme));
  }
}
