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
