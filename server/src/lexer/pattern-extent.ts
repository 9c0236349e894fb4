import { remembered } from '../collections/memo';
import type { Pattern } from './pattern';

export interface Extent {
  /** The pattern's parts, with shared ones and counted repeats written out. */
  readonly size: number;
  readonly depth: number;
}

const LEAF: Extent = { size: 1, depth: 1 };

/** The function takes time for each distinct part, however often it is shared or asked about. */
export function extentMeasurer(): (pattern: Pattern) => Extent {
  const known = new WeakMap<Pattern, Extent>();
  const extentOf = (pattern: Pattern): Extent =>
    pattern.kind === 'chars' ? LEAF : remembered(known, pattern, () => measure(pattern, extentOf));
  return extentOf;
}

function measure(pattern: Exclude<Pattern, { kind: 'chars' }>, extentOf: (part: Pattern) => Extent): Extent {
  let size = 0;
  let depth = 0;
  for (const part of pattern.kind === 'repeat' ? [pattern.body] : pattern.parts) {
    const inner = extentOf(part);
    size += inner.size;
    depth = Math.max(depth, inner.depth);
  }
  if (pattern.kind === 'repeat') size *= Math.max(1, pattern.max === Infinity ? pattern.min : pattern.max);
  if (pattern.kind === 'sequence' && pattern.graph) size = Math.max(size, pattern.graph.moves.flat().length);
  return { size: size + 1, depth: depth + 1 };
}
