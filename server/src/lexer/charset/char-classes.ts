import { ALL_CHARS, countUpTo, isOneChar, type CharSet } from './charset';
import { READABILITY_TIERS } from './readable';

/**
 * Splits all characters into classes that none of some sets tells apart. Classes are numbered from
 * the most readable, so a search that tries them in order finds readable texts first.
 */
export class CharClasses {
  readonly count: number;
  /** Interval `n` runs from `bounds[n]` to `bounds[n + 1]`. */
  private readonly bounds: Int32Array;
  private readonly classOfInterval: readonly number[];
  private visits: number[] | undefined;
  private visit = 0;
  private sets: number[][] | undefined;

  /** `spend` is told how many intervals each set covers, which for many wide sets is quadratic. */
  constructor(sets: readonly CharSet[], spend?: (intervals: number) => void) {
    const bounds = (this.bounds = boundsOf(sets));
    const parts = new Array<number>(bounds.length - 1).fill(0);
    const splitOff = [0];
    for (let set = 0; set < sets.length; set++) {
      const covered = splitIntervals(parts, splitOff, bounds, sets[set]);
      spend?.(covered);
    }
    const numbers = new Array<number>(splitOff.length).fill(-1);
    this.count = numberParts(numbers, parts, bounds);
    this.classOfInterval = parts.map((part) => numbers[part]);
  }

  classOf(char: number): number {
    return this.classOfInterval[countUpTo(this.bounds, char) - 1];
  }

  /** The classes that make up one of the sets given to the constructor. */
  classesIn(set: CharSet): number[] {
    if (isOneChar(set)) return [this.classOf(set[0])];
    const { bounds, classOfInterval } = this;
    const classes: number[] = [];
    const visits = (this.visits ??= new Array<number>(this.count).fill(0));
    const visit = ++this.visit;
    for (let at = 0; at < set.length; at += 2) {
      for (let interval = countUpTo(bounds, set[at]) - 1; bounds[interval] < set[at + 1]; interval++) {
        const charClass = classOfInterval[interval];
        if (visits[charClass] !== visit) classes.push(charClass);
        visits[charClass] = visit;
      }
    }
    return classes;
  }

  charsOf(charClass: number): CharSet {
    if (!this.sets) {
      const sets = (this.sets = Array.from({ length: this.count }, (): number[] => []));
      // Every bound is some set's, so neighbouring intervals never share a class.
      this.classOfInterval.forEach((owner, at) => sets[owner].push(this.bounds[at], this.bounds[at + 1]));
    }
    return this.sets[charClass];
  }
}

function boundsOf(sets: readonly CharSet[]): Int32Array {
  const distinct = new Set(ALL_CHARS);
  for (let set = 0; set < sets.length; set++)
    for (let at = 0; at < sets[set].length; at++) distinct.add(sets[set][at]);
  return new Int32Array([...distinct]).sort();
}

/**
 * Moves the intervals of a set to new parts, so that two intervals share a part exactly when they lie in the same
 * sets. `splitOff` has the newest part that was split off each part. Returns the work done.
 */
function splitIntervals(parts: number[], splitOff: number[], bounds: Int32Array, set: CharSet): number {
  const firstNew = splitOff.length;
  let covered = set.length;
  for (let at = 0; at < set.length; at += 2) {
    for (let interval = countUpTo(bounds, set[at]) - 1; bounds[interval] < set[at + 1]; interval++) {
      const part = parts[interval];
      if (splitOff[part] < firstNew) splitOff[part] = splitOff.push(0) - 1;
      parts[interval] = splitOff[part];
      covered++;
    }
  }
  return covered;
}

/** Numbers the parts in the order of their most readable characters, and returns how many there are. */
function numberParts(numbers: number[], parts: readonly number[], bounds: Int32Array): number {
  let count = 0;
  for (let tier = 0; tier < READABILITY_TIERS.length; tier++) {
    const range = READABILITY_TIERS[tier];
    for (let interval = countUpTo(bounds, range[0]) - 1; bounds[interval] < range[1]; interval++)
      if (numbers[parts[interval]] < 0) numbers[parts[interval]] = count++;
  }
  return count;
}
