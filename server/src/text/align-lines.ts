import { lastAtOrBefore } from '../collections/last-at-or-before';

/** Bounds the work on texts that are made so that each round matches one line. */
const MAX_DEPTH = 20;

/**
 * For each line of `after`, the index of the same line in `before`, or -1. This is Cohen's patience diff: it anchors
 * on lines that each text has once, so a brace or a blank line is not matched into a long insertion.
 */
export function alignLines(before: readonly string[], after: readonly string[]): Int32Array {
  const matches = new Int32Array(after.length).fill(-1);
  function align(from: number, to: number, start: number, end: number, depth: number): void {
    while (from < to && start < end && before[from] === after[start]) matches[start++] = from++;
    while (from < to && start < end && before[to - 1] === after[end - 1]) matches[--end] = --to;
    if (from === to || start === end || depth > MAX_DEPTH) return;
    const old = uniqueLines(before, from, to);
    const pairs = [...uniqueLines(after, start, end)].flatMap(([line, at]) => {
      const other = old.get(line);
      return other === undefined ? [] : { at, other };
    });
    const anchors = longestRising(pairs);
    for (const { at, other } of anchors) {
      align(from, other, start, at, depth + 1);
      matches[at] = other;
      [from, start] = [other + 1, at + 1];
    }
    if (anchors.length > 0) align(from, to, start, end, depth + 1);
  }
  align(0, before.length, 0, after.length, 0);
  return matches;
}

/** The index of each line that the range has once, in order. */
function uniqueLines(lines: readonly string[], from: number, to: number): Map<string, number> {
  const indexes = new Map<string, number>();
  for (let at = from; at < to; at++) indexes.set(lines[at], indexes.has(lines[at]) ? -1 : at);
  return new Map([...indexes].filter(([line, at]) => at >= 0 && line !== ''));
}

function longestRising<Pair extends { readonly other: number }>(pairs: readonly Pair[]): Pair[] {
  const [tops, topPairs]: number[][] = [[], []];
  const below = pairs.map(({ other }, index) => {
    const pile = lastAtOrBefore(tops, other) + 1;
    [tops[pile], topPairs[pile]] = [other, index];
    return topPairs[pile - 1] ?? -1;
  });
  const chain: Pair[] = [];
  for (let index = topPairs.at(-1) ?? -1; index >= 0; index = below[index]) chain.push(pairs[index]);
  return chain.reverse();
}
