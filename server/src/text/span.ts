/** A stretch of a text, in UTF-16 offsets. `end` is exclusive. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export const FILE_START: Span = { start: 0, end: 0 };

export function spanFromTo(first: Span, last: Span): Span {
  return { start: first.start, end: last.end };
}

/** A copy without the other fields of a token or node. */
export function spanOf({ start, end }: Span): Span {
  return { start, end };
}

/** Whether a cursor at `offset` touches the span. A cursor right after it does. */
export function touches(span: Span, offset: number): boolean {
  return span.start <= offset && offset <= span.end;
}

/** Whether two spans overlap, or one ends where the other starts. */
export function meet(a: Span, b: Span): boolean {
  return a.start <= b.end && b.start <= a.end;
}

export function isSameSpan(a: Span, b: Span): boolean {
  return a.start === b.start && a.end === b.end;
}

export function textOf(text: string, { start, end }: Span): string {
  return text.slice(start, end);
}

export function byStart(a: Span, b: Span): number {
  return a.start - b.start;
}

/** The first span that holds the offset, or else one that ends there. */
export function findAt<T extends Span>(spans: readonly T[], offset: number): T | undefined {
  const touched = spans.filter((span) => touches(span, offset));
  return touched.find(({ end }) => offset < end) ?? touched.at(-1);
}
