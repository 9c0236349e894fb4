/** Lists of integers, one for each key, in two arrays: list `k` is `values` from `starts[k]` to `starts[k + 1]`. */
export interface Groups {
  readonly starts: Int32Array;
  readonly values: Int32Array;
}

/** Groups the pairs `(keys[i], values[i])` by key, keeping their order. */
export function groupPairs(keyCount: number, keys: ArrayLike<number>, values: ArrayLike<number>): Groups {
  const starts = startsOfKeys(keyCount, keys);
  const next = starts.slice(0, keyCount);
  const grouped = new Int32Array(keys.length);
  for (let pair = 0; pair < keys.length; pair++) grouped[next[keys[pair]]++] = values[pair];
  return { starts, values: grouped };
}

/** For each key, the indices at which `keys` has it, ascending. Negative keys are left out. */
export function groupIndices(keyCount: number, keys: Int32Array): Groups {
  const starts = startsOfKeys(keyCount, keys);
  const groups = { starts, values: new Int32Array(starts[keyCount]) };
  const next = starts.slice(0, keyCount);
  for (let at = 0; at < keys.length; at++) if (keys[at] >= 0) groups.values[next[keys[at]]++] = at;
  return groups;
}

function startsOfKeys(keyCount: number, keys: ArrayLike<number>): Int32Array {
  const starts = new Int32Array(keyCount + 1);
  for (let at = 0; at < keys.length; at++) if (keys[at] >= 0) starts[keys[at] + 1]++;
  return accumulate(starts);
}

/** Turns counts into running totals. */
export function accumulate(counts: Int32Array): Int32Array {
  for (let at = 1; at < counts.length; at++) counts[at] += counts[at - 1];
  return counts;
}

/** For each index into `values`, the key of its list. */
export function ownersOf({ starts, values }: Groups): Int32Array {
  const owners = new Int32Array(values.length);
  for (let key = 0; key + 1 < starts.length; key++) owners.fill(key, starts[key], starts[key + 1]);
  return owners;
}

export function group({ starts, values }: Groups, key: number): Int32Array {
  return values.subarray(starts[key], starts[key + 1]);
}

/** `Map.groupBy`, which Node 20 lacks. */
export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const members = groups.get(key);
    if (members) members.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

/** One item for each key: the last, at the place of the first. */
export function uniqueBy<Item>(items: readonly Item[], keyOf: (item: Item) => unknown): Item[] {
  return items.length < 2 ? [...items] : [...new Map(items.map((item) => [keyOf(item), item])).values()];
}
