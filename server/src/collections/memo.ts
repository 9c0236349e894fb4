interface Store<Key, Value> {
  get(key: Key): Value | undefined;
  set(key: Key, value: Value): unknown;
}

/** What a `Map` or `WeakMap` has for the key. If it has nothing, the value is made and kept there. */
export function remembered<Key, Value>(
  store: Store<Key, Value>,
  key: Key,
  make: () => NoInfer<Value>,
): Value {
  let value = store.get(key);
  if (value === undefined) store.set(key, (value = make()));
  return value;
}

/** Keeps the result for the latest text. */
export function keepingLatest<Value>(compute: (text: string) => Value): (text: string) => Value {
  let latest: { readonly text: string; readonly value: Value } | undefined;
  return (text) => {
    if (latest?.text !== text) latest = { text, value: compute(text) };
    return latest.value;
  };
}

export function once<Value>(compute: () => Value): () => Value {
  let known: Value | undefined;
  return () => (known ??= compute());
}

/** Holds what has been derived from it, so that the two are freed together. */
export interface Owner {
  readonly results: Map<unknown, unknown>;
}

/** Runs `compute` once for each owner, which keeps the result. Any further arguments must follow from the owner. */
export function derived<Subject extends Owner, Rest extends unknown[], Value>(
  compute: (owner: Subject, ...rest: Rest) => Value,
): (owner: Subject, ...rest: Rest) => Value {
  return (owner, ...rest) => {
    if (!owner.results.has(compute)) owner.results.set(compute, compute(owner, ...rest));
    return owner.results.get(compute) as Value;
  };
}
