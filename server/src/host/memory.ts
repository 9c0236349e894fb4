import { getHeapSpaceStatistics, getHeapStatistics, setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

/** The part of V8's limit that holds only new objects. */
const YOUNG_BYTES = 48 * 2 ** 20;

/** V8 gives up when collections keep leaving more than 80% of the heap in use. */
const COLLECT_ABOVE = 0.8;
const FULL_ABOVE = 0.7;

/** With fewer new objects than this, the next edit has nearly all the room there is. */
const FEW_YOUNG_BYTES = 2 ** 21;

/** Leaves the time of a collection to the scheduler, for as long as the young generation has room. */
export function tuneHeapForEditing(): void {
  setFlagsFromString('--no-minor-gc-task');
  // V8 would notice that a version's objects outlive a collection, and compile all the code that makes them again,
  // to put them among the old ones. That slows the first edits down, and each version soon dies anyway.
  setFlagsFromString('--no-allocation-site-pretenuring');
}

/** Collects the young generation, unless it is nearly empty. What survives twice leaves it. */
export function collectYoung(): void {
  const young = getHeapSpaceStatistics().find(({ space_name: name }) => name === 'new_space');
  if (young && young.space_used_size > FEW_YOUNG_BYTES) collector()({ type: 'minor' });
}

/** Cheap, unless the heap looks full: only a collection can tell whether that is garbage. */
export function isHeapNearlyFull(): boolean {
  if (shareInUse() < COLLECT_ABOVE) return false;
  collector()();
  return shareInUse() > FULL_ABOVE;
}

function collector(): (options?: { readonly type: 'minor' }) => void {
  setFlagsFromString('--expose-gc');
  return (globalThis.gc ??= runInNewContext('gc'));
}

function shareInUse(): number {
  const { used_heap_size: used, heap_size_limit: limit } = getHeapStatistics();
  return used / Math.max(limit - YOUNG_BYTES, limit / 4);
}
