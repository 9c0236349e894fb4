/**
 * A set of characters (code points or bytes) as strictly ascending bounds. Each pair is a range
 * that holds its first bound and not its second.
 */
export type CharSet = readonly number[];

export const NO_CHARS: CharSet = [];
export const ALL_CHARS: CharSet = [0, 0x110000];

export function singleChar(char: number): CharSet {
  return [char, char + 1];
}

export function union(a: CharSet, b: CharSet): CharSet {
  return combine(a, b, 0b1110);
}

export function intersection(a: CharSet, b: CharSet): CharSet {
  return combine(a, b, 0b1000);
}

export function difference(a: CharSet, b: CharSet): CharSet {
  return combine(a, b, 0b0010);
}

export function symmetricDifference(a: CharSet, b: CharSet): CharSet {
  return combine(a, b, 0b0110);
}

/** Unites by halves, so that a set written as thousands of characters is not quadratic. */
export function unionOf(sets: readonly CharSet[]): CharSet {
  if (sets.length < 2) return sets[0] ?? NO_CHARS;
  const half = sets.length >> 1;
  return union(unionOf(sets.slice(0, half)), unionOf(sets.slice(half)));
}

export function hasChar(set: CharSet, char: number): boolean {
  return countUpTo(set, char) % 2 === 1;
}

export function sizeOf(set: CharSet): number {
  let size = 0;
  for (let at = 0; at < set.length; at += 2) size += set[at + 1] - set[at];
  return size;
}

/** The size of the intersection. */
export function countShared(a: CharSet, b: CharSet): number {
  let count = 0;
  for (let atA = 0, atB = 0; atA < a.length && atB < b.length;) {
    count += Math.max(0, Math.min(a[atA + 1], b[atB + 1]) - Math.max(a[atA], b[atB]));
    if (a[atA + 1] < b[atB + 1]) atA += 2;
    else atB += 2;
  }
  return count;
}

export function firstChars(set: CharSet, max: number): number[] {
  const chars: number[] = [];
  for (let at = 0; at < set.length && chars.length < max; at += 2) {
    for (let char = set[at]; char < set[at + 1] && chars.length < max; char++) chars.push(char);
  }
  return chars;
}

/** How many of the ascending `bounds` are at most `char`. */
export function countUpTo(bounds: ArrayLike<number>, char: number): number {
  let low = 0;
  let high = bounds.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (bounds[middle] <= char) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Bit `inA + 2 * inB` of `truthTable` says whether a character is in the result. */
function combine(a: CharSet, b: CharSet, truthTable: number): CharSet {
  const result: number[] = [];
  let atA = 0;
  let atB = 0;
  while (atA < a.length || atB < b.length) {
    const bound = atB === b.length || (atA < a.length && a[atA] < b[atB]) ? a[atA] : b[atB];
    if (atA < a.length && a[atA] === bound) atA++;
    if (atB < b.length && b[atB] === bound) atB++;
    const inside = (truthTable >> ((atA & 1) + 2 * (atB & 1))) & 1;
    if (inside !== (result.length & 1)) result.push(bound);
  }
  return result;
}

export function isOneChar(chars: CharSet): boolean {
  return chars.length === 2 && chars[1] === chars[0] + 1;
}
