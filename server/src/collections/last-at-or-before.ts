/** The last index whose value is at most `wanted`, or -1. The values never descend. */
export function lastAtOrBefore(values: ArrayLike<number>, wanted: number, length = values.length): number {
  let low = -1;
  for (let high = length - 1; low < high;) {
    const middle = (low + high + 1) >> 1;
    if (values[middle] <= wanted) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** The first index in `[from, to)` whose value is at least `wanted`, or `to`. The values never descend. */
export function firstAtOrAfter(values: Int32Array, wanted: number, from: number, to: number): number {
  let low = from;
  for (let high = to; low < high;) {
    const middle = (low + high) >> 1;
    if (values[middle] < wanted) low = middle + 1;
    else high = middle;
  }
  return low;
}
