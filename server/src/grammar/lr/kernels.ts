import type { IntList } from '../../collections/int-list';
import { SequenceInterner } from '../../collections/sequence-interner';
import { sortRange } from '../../collections/sort-range';

/** A set of items that a state may be entered with. */
export type KernelId = number;

/** Numbers sets of items. Most are one item, which is its own number and needs no hashing. */
export class Kernels {
  private readonly larger = new SequenceInterner();

  constructor(private readonly itemCount: number) {}

  /** Every kernel so far has a lower number. */
  get count(): number {
    return this.itemCount + this.larger.count;
  }

  /** The kernel of `items[from..to)`, which it sorts. */
  intern(items: Int32Array, from: number, to: number): KernelId {
    if (to - from === 1) return items[from];
    sortRange(items, from, to);
    return this.itemCount + this.larger.intern(items, from, to);
  }

  /** Adds a kernel's items to a list, ascending. */
  addItemsTo(list: IntList, kernel: KernelId): void {
    if (kernel < this.itemCount) return list.push(kernel);
    const starts = this.larger.starts.values;
    const items = this.larger.elements.values;
    const index = kernel - this.itemCount;
    for (let at = starts[index]; at < starts[index + 1]; at++) list.push(items[at]);
  }
}
