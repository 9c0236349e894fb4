/** The nodes that a repeat was compiled to, from `first` to before `end`. */
export interface CompiledRepeat {
  readonly first: number;
  readonly end: number;
  readonly entry: number;
  readonly isLazy: boolean;
  readonly accept: number;
}

export const NEVER_CUT = -1;

/**
 * A lazy repeat stops as soon as its rule matches. For each node, this gives the accepting node that
 * ends it: all that is in or after a lazy repeat, but for greedy repeats after it.
 */
export function lazyCuts(
  { labels, next, other }: Readonly<Record<'labels' | 'next' | 'other', Int32Array>>,
  repeats: readonly CompiledRepeat[],
): Int32Array | undefined {
  const lazy = repeats.filter(({ isLazy }) => isLazy);
  if (lazy.length === 0) return undefined;
  const cuts = new Int32Array(labels.length).fill(NEVER_CUT);
  for (const { entry, accept } of lazy) {
    const pending = [entry];
    for (let node; (node = pending.pop()) !== undefined;) {
      if (node < 0 || node === accept || cuts[node] === accept) continue;
      cuts[node] = accept;
      pending.push(next[node], other[node]);
    }
  }
  for (const { first, end, isLazy } of repeats) if (!isLazy) cuts.fill(NEVER_CUT, first, end);
  for (const { first, end, accept } of lazy) cuts.fill(accept, first, end);
  return cuts;
}
