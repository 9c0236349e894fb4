import { IntList } from '../../collections/int-list';
import { SequenceInterner } from '../../collections/sequence-interner';
import { COMPLETE, type Shape } from '../shape';
import type { ItemBuckets } from './item-buckets';

/**
 * What a closure adds to a kernel. That depends only on the nonterminals after the kernel's dots, so it is
 * worked out once for each set of them: hundreds of states expect an expression, or any of 400 keywords.
 */
export class Predictions {
  /** The moves of prediction `p` are `symbols` and `kernels` from `moveStarts[p]` to `moveStarts[p + 1]`. */
  readonly moveStarts = new IntList();
  readonly symbols = new IntList();
  readonly kernels = new IntList();
  /** The empty productions of prediction `p` are `empties` from `emptyStarts[p]` to `emptyStarts[p + 1]`. */
  readonly emptyStarts = new IntList();
  readonly empties = new IntList();
  /** How many items all the closures had. */
  itemsWalked = 0;

  private readonly known = new SequenceInterner();
  private readonly pending = new IntList();
  /** By symbol: the last prediction that expanded it. */
  private readonly expandedIn: Int32Array;

  constructor(
    private readonly shape: Shape,
    private readonly buckets: ItemBuckets,
  ) {
    this.expandedIn = new Int32Array(shape.symbolCount).fill(-1);
    this.moveStarts.push(0);
    this.emptyStarts.push(0);
  }

  /** The prediction for `nonterminals[from..to)`, which are distinct and ascending. */
  of(nonterminals: Int32Array, from: number, to: number): number {
    const count = this.known.count;
    const prediction = this.known.intern(nonterminals, from, to);
    if (prediction < count) return prediction;
    this.pending.length = 0;
    for (let at = from; at < to; at++) this.expect(nonterminals[at], prediction);
    for (let next = 0; next < this.pending.length; next++) this.expand(this.pending.values[next], prediction);
    this.buckets.drain(this.symbols, this.kernels);
    this.moveStarts.push(this.symbols.length);
    this.emptyStarts.push(this.empties.length);
    return prediction;
  }

  private expect(nonterminal: number, prediction: number): void {
    if (this.expandedIn[nonterminal] !== prediction) this.pending.push(nonterminal);
    this.expandedIn[nonterminal] = prediction;
  }

  private expand(nonterminal: number, prediction: number): void {
    const { productionsOf, firstItem, itemSymbol, terminalCount } = this.shape;
    const from = productionsOf.starts[nonterminal];
    const to = productionsOf.starts[nonterminal + 1];
    for (let at = from; at < to; at++) {
      const item = firstItem[productionsOf.values[at]];
      const symbol = itemSymbol[item];
      if (symbol === COMPLETE) this.empties.push(productionsOf.values[at]);
      else if (this.buckets.add(symbol, item + 1) && symbol >= terminalCount) this.expect(symbol, prediction);
    }
    this.itemsWalked += to - from;
  }
}
