import type { IntList } from '../../collections/int-list';
import { SequenceInterner } from '../../collections/sequence-interner';
import { sortRange } from '../../collections/sort-range';

/** A set of prefixes that a state may be entered with. */
export type KernelId = number;

/** Numbers sets of prefixes. Most are one prefix, which is its own number and needs no hashing. */
export class Kernels {
  private readonly larger = new SequenceInterner();

  constructor(private readonly prefixCount: number) {}

  /** Every kernel so far has a lower number. */
  get count(): number {
    return this.prefixCount + this.larger.count;
  }

  /** The kernel of the first `count` prefixes, which it sorts. */
  intern(prefixes: Int32Array, count: number): KernelId {
    if (count === 1) return prefixes[0];
    sortRange(prefixes, 0, count);
    return this.prefixCount + this.larger.intern(prefixes, 0, count);
  }

  /** Adds a kernel's prefixes to a list, ascending. */
  addPrefixesTo(list: IntList, kernel: KernelId): void {
    if (kernel < this.prefixCount) return list.push(kernel);
    const starts = this.larger.starts.values;
    const prefixes = this.larger.elements.values;
    const index = kernel - this.prefixCount;
    for (let at = starts[index]; at < starts[index + 1]; at++) list.push(prefixes[at]);
  }
}
