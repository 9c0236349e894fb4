import { lowestBit } from '../../collections/bit-matrix';
import type { IntList } from '../../collections/int-list';
import type { SymbolId } from '../grammar';
import { COMPLETE, type Item, type Shape } from '../shape';
import type { Kernels } from './kernels';

/** Sorts items by the symbol after their dot, into the kernels that those symbols lead to. */
export class ItemBuckets {
  /** The kernel for each symbol grows in `items`, from `starts` to `ends`. */
  private readonly items: Int32Array;
  private readonly starts: Int32Array;
  private readonly ends: Int32Array;
  /** A bit for each symbol whose bucket is not empty. */
  private readonly filled: Int32Array;

  constructor(
    { symbolCount, itemSymbol }: Shape,
    private readonly kernels: Kernels,
  ) {
    this.starts = new Int32Array(symbolCount + 1);
    for (const symbol of itemSymbol) if (symbol !== COMPLETE) this.starts[symbol + 1]++;
    for (let symbol = 0; symbol < symbolCount; symbol++) this.starts[symbol + 1] += this.starts[symbol];
    this.ends = this.starts.slice();
    this.items = new Int32Array(itemSymbol.length);
    this.filled = new Int32Array((symbolCount + 31) >>> 5);
  }

  /** Takes an item whose dot has moved over `symbol`. Returns whether it is the first to have done so. */
  add(symbol: SymbolId, moved: Item): boolean {
    const slot = this.ends[symbol]++;
    this.items[slot] = moved;
    if (slot !== this.starts[symbol]) return false;
    this.filled[symbol >>> 5] |= 1 << symbol;
    return true;
  }

  /** Empties the buckets, and adds each one's symbol and kernel to the lists, by ascending symbol. */
  drain(symbols: IntList, kernels: IntList): void {
    const { filled, starts, ends } = this;
    for (let word = 0; word < filled.length; word++) {
      for (let bits = filled[word]; bits !== 0; bits &= bits - 1) {
        const symbol = (word << 5) + lowestBit(bits);
        symbols.push(symbol);
        kernels.push(this.kernels.intern(this.items, starts[symbol], ends[symbol]));
        ends[symbol] = starts[symbol];
      }
      filled[word] = 0;
    }
  }
}
