import { cellWidth } from '../text/cell-width';
import type { SourceFile } from '../text/source-file';
import type { Span } from '../text/span';
import { printable } from '../text/printable';

/** The first line of a span as a terminal shows it, and the cells that the span covers. */
export interface Excerpt {
  readonly text: string;
  readonly markStart: number;
  readonly markWidth: number;
}

const TAB_STOP = 8;
const MAX_LINE_LENGTH = 120;
const CONTEXT_BEFORE_MARK = 40;
const ELLIPSIS = '...';

export function excerptOf({ text, lines }: SourceFile, span: Span): Excerpt {
  const line = lines.lineSpan(lines.lineAt(span.start));
  const markStart = Math.min(span.start, line.end);
  const shown = shownPart(text, line, markStart);
  const markEnd = Math.max(markStart, Math.min(span.end, shown.end));

  let cells = shown.start > line.start ? ELLIPSIS : '';
  const append = (start: number, end: number): number => {
    for (const [index, part] of text.slice(start, end).split('\t').entries()) {
      if (index > 0) cells += ' '.repeat(TAB_STOP - (cellWidth(cells) % TAB_STOP));
      cells += printable(part);
    }
    return cellWidth(cells);
  };
  const firstCell = append(shown.start, markStart);
  const endCell = append(markStart, markEnd);
  append(markEnd, shown.end);
  return {
    text: shown.end < line.end ? cells + ELLIPSIS : cells.trimEnd(),
    markStart: firstCell,
    markWidth: Math.max(1, endCell - firstCell),
  };
}

function shownPart(text: string, line: Span, markStart: number): Span {
  const start = Math.max(line.start, Math.min(markStart - CONTEXT_BEFORE_MARK, line.end - MAX_LINE_LENGTH));
  const end = Math.min(line.end, start + MAX_LINE_LENGTH);
  const splitsPair = (offset: number) => (text.codePointAt(offset - 1) ?? 0) > 0xffff;
  return { start: splitsPair(start) ? start - 1 : start, end: splitsPair(end) ? end + 1 : end };
}
