/** Where a sticky or global pattern's match from `start` ends, or 0. */
export function matchEnd(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start;
  return pattern.test(text) ? pattern.lastIndex : 0;
}

/** Where the first `closer` from `start` ends, or 0. */
export function endAfter(text: string, closer: string, start: number): number {
  const at = text.indexOf(closer, start);
  return at < 0 ? 0 : at + closer.length;
}

/** Where the bracket at `start` is closed, or 0. `marks` is global, and captures an opener first and a closer second. */
export function nestedEnd(marks: RegExp, text: string, start: number): number {
  marks.lastIndex = start;
  for (let depth = 0, mark; (mark = marks.exec(text));) {
    if (mark[1]) depth++;
    else if (mark[2] && --depth === 0) return marks.lastIndex;
  }
  return 0;
}
