import { byStart, type Span } from './span';

/** The one that a cursor is in, or else the one that it is right after. `spans` are sorted and do not overlap. */
export function spanAt<T extends Span>(spans: readonly T[], offset: number): T | undefined {
  const last = firstFrom(spans, offset + 1) - 1;
  return last >= 0 && offset <= spans[last].end ? spans[last] : undefined;
}

/** Those of the sorted `spans` that start in `range`. */
export function spansIn<T extends Span>(spans: readonly T[], range: Span): T[] {
  return spans.slice(firstFrom(spans, range.start), firstFrom(spans, range.end));
}

/** The index of the first of the sorted `spans` that starts at `offset` or later, or else their number. */
export function firstFrom(spans: readonly Span[], offset: number): number {
  let low = 0;
  let high = spans.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (spans[middle].start < offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Those of the sorted `spans` that reach into `range`, or start at its end. They must not overlap. */
export function spansMeeting<T extends Span>(spans: readonly T[], range: Span): T[] {
  const first = Math.max(firstFrom(spans, range.start) - 1, 0);
  return spans.slice(first, firstFrom(spans, range.end + 1)).filter(({ end }) => end > range.start);
}

/** Sorted spans that cover the same text, and do not overlap. With `text`, they join across its blanks too. */
export function merged(spans: readonly Span[], text?: string): Span[] {
  const result: { start: number; end: number }[] = [];
  for (const { start, end } of spans.toSorted(byStart)) {
    const last = result.at(-1);
    if (last && (start <= last.end || text?.slice(last.end, start).trim() === ''))
      last.end = Math.max(last.end, end);
    else result.push({ start, end });
  }
  return result;
}

/** The text with spaces in place of the spans, so that every offset stays. */
export function withSpacesFor(text: string, spans: readonly Span[]): string {
  let result = '';
  for (const { start, end } of spans) result += text.slice(result.length, start) + ' '.repeat(end - start);
  return result + text.slice(result.length);
}
