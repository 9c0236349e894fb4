import { ALL_CHARS, countUpTo, type CharSet } from './charset';
import { readabilityRank } from './readable';

/**
 * Splits all characters into classes that none of some sets tells apart. Classes are numbered from
 * the most readable, so a search that tries them in order finds readable texts first.
 */
export class CharClasses {
  readonly count: number;
  /** Interval `n` runs from `bounds[n]` to `bounds[n + 1]`. */
  private readonly bounds: Int32Array;
  private readonly classOfInterval: Int32Array;
  private visits: Int32Array | undefined;
  private visit = 0;
  private sets: number[][] | undefined;

  /** `spend` is told how many intervals each set covers, which for many wide sets is quadratic. */
  constructor(sets: readonly CharSet[], spend?: (intervals: number) => void) {
    const distinct = new Set(ALL_CHARS);
    for (const set of sets) for (let at = 0; at < set.length; at++) distinct.add(set[at]);
    const bounds = (this.bounds = new Int32Array([...distinct]).sort());
    const parts = splitIntervals(bounds, sets, spend);

    const ranks = new Map<number, number>();
    for (let interval = 0; interval < parts.length; interval++) {
      const rank = readabilityRank(bounds[interval], bounds[interval + 1]);
      if (rank < (ranks.get(parts[interval]) ?? Infinity)) ranks.set(parts[interval], rank);
    }
    const ordered = [...ranks].sort((a, b) => a[1] - b[1]);
    const numbers = new Map(ordered.map(([part], number) => [part, number]));
    this.classOfInterval = parts.map((part) => numbers.get(part) ?? 0);
    this.count = ordered.length;
  }

  classOf(char: number): number {
    return this.classOfInterval[countUpTo(this.bounds, char) - 1];
  }

  /** The classes that make up one of the sets given to the constructor. */
  classesIn(set: CharSet): Int32Array {
    if (set.length === 2 && set[1] - set[0] === 1) return Int32Array.of(this.classOf(set[0]));
    const { bounds, classOfInterval } = this;
    const classes: number[] = [];
    const visits = (this.visits ??= new Int32Array(this.count));
    const visit = ++this.visit;
    for (let at = 0; at < set.length; at += 2) {
      for (let interval = countUpTo(bounds, set[at]) - 1; bounds[interval] < set[at + 1]; interval++) {
        const charClass = classOfInterval[interval];
        if (visits[charClass] !== visit) classes.push(charClass);
        visits[charClass] = visit;
      }
    }
    return new Int32Array(classes);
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

/** Gives two intervals the same number exactly when they lie in the same sets. */
function splitIntervals(
  bounds: Int32Array,
  sets: readonly CharSet[],
  spend?: (intervals: number) => void,
): Int32Array {
  const parts = new Int32Array(bounds.length - 1);
  // The newest part that was split off each part.
  const splitOff = [0];
  for (const set of sets) {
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
    spend?.(covered);
  }
  return parts;
}
