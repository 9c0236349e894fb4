import { IntList } from './int-list';

/** Numbers distinct integer sequences in the order they are first seen: LR kernels, sets of NFA states. */
export class SequenceInterner {
  /** Sequence `n` is `elements` from `starts[n]` to `starts[n + 1]`. */
  readonly starts = new IntList();
  readonly elements = new IntList();
  private readonly hashes = new IntList();
  private buckets = new Int32Array(256).fill(-1);

  constructor() {
    this.starts.push(0);
  }

  get count(): number {
    return this.hashes.length;
  }

  /** The number of `source[from..to)`. It equals the previous `count` when the sequence is new. */
  intern(source: Int32Array, from: number, to: number): number {
    let hash = 0x811c9dc5 | 0;
    for (let at = from; at < to; at++) {
      hash = Math.imul(hash ^ source[at], 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    const mask = this.buckets.length - 1;
    let bucket = hash & mask;
    for (let known; (known = this.buckets[bucket]) >= 0; bucket = (bucket + 1) & mask) {
      if (this.hashes.values[known] === hash && this.equals(known, source, from, to)) return known;
    }
    const added = this.count;
    this.buckets[bucket] = added;
    this.hashes.push(hash);
    for (let at = from; at < to; at++) this.elements.push(source[at]);
    this.starts.push(this.elements.length);
    if (added * 2 > mask) this.grow();
    return added;
  }

  /** A view that is valid until the next `intern`. */
  sequence(index: number): Int32Array {
    return this.elements.values.subarray(this.starts.values[index], this.starts.values[index + 1]);
  }

  private equals(known: number, source: Int32Array, from: number, to: number): boolean {
    const elements = this.elements.values;
    let at = this.starts.values[known];
    if (this.starts.values[known + 1] - at !== to - from) return false;
    while (from < to) if (elements[at++] !== source[from++]) return false;
    return true;
  }

  private grow(): void {
    this.buckets = new Int32Array(this.buckets.length * 4).fill(-1);
    const mask = this.buckets.length - 1;
    for (let index = 0; index < this.count; index++) {
      let bucket = this.hashes.values[index] & mask;
      while (this.buckets[bucket] >= 0) bucket = (bucket + 1) & mask;
      this.buckets[bucket] = index;
    }
  }
}
