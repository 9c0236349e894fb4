import type { Pattern } from './pattern';

export interface Extent {
  /** Its parts, with shared ones and counted repeats written out. */
  readonly size: number;
  readonly depth: number;
}

const LEAF: Extent = { size: 1, depth: 1 };
const extents = new WeakMap<Pattern, Extent>();

/** Takes time for each distinct part, however often it is shared. */
export function extentOf(pattern: Pattern): Extent {
  if (pattern.kind === 'chars') return LEAF;
  const known = extents.get(pattern);
  if (known) return known;
  let size = 0;
  let depth = 0;
  for (const part of pattern.kind === 'repeat' ? [pattern.body] : pattern.parts) {
    const inner = extentOf(part);
    size += inner.size;
    depth = Math.max(depth, inner.depth);
  }
  if (pattern.kind === 'repeat') size *= Math.max(1, pattern.max === Infinity ? pattern.min : pattern.max);
  if (pattern.kind === 'sequence' && pattern.graph) {
    size = Math.max(
      size,
      pattern.graph.moves.reduce((sum, row) => sum + row.length, 0),
    );
  }
  const extent = { size: size + 1, depth: depth + 1 };
  extents.set(pattern, extent);
  return extent;
}
