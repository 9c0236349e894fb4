import type { Span } from './span';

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
