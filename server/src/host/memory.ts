import { getHeapStatistics, setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

/** The part of V8's limit that holds only new objects. */
const YOUNG_BYTES = 48 * 2 ** 20;

/** V8 gives up when collections keep leaving more than 80% of the heap in use. */
const COLLECT_ABOVE = 0.8;
const FULL_ABOVE = 0.7;

/** Cheap, unless the heap looks full: only a collection can tell whether that is garbage. */
export function isHeapNearlyFull(): boolean {
  if (shareInUse() < COLLECT_ABOVE) return false;
  setFlagsFromString('--expose-gc');
  runInNewContext('gc()');
  return shareInUse() > FULL_ABOVE;
}

function shareInUse(): number {
  const { used_heap_size: used, heap_size_limit: limit } = getHeapStatistics();
  return used / Math.max(limit - YOUNG_BYTES, limit / 4);
}
