import type * as Node from '../memory';

/** A worker is not told the size of its heap. */
export const isHeapNearlyFull: typeof Node.isHeapNearlyFull = () => false;
