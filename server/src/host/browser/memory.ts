import type * as Node from '../memory';

/** A worker is not told the size of its heap. */
export const isHeapNearlyFull: typeof Node.isHeapNearlyFull = () => false;

/** A browser collects garbage by itself while it is idle. */
export const collectYoung: typeof Node.collectYoung = () => undefined;
