import { lowestBit } from '../../collections/bit-matrix';
import { IntList } from '../../collections/int-list';
import { firstAtOrAfter } from '../../collections/last-at-or-before';
import { sortRange } from '../../collections/sort-range';
import type { SymbolId } from '../ids';
import type { KernelId, Kernels } from './kernels';
import type { Prefix, RuleTrie } from './rule-trie';

/** No move leads to the start state, whose kernel has this number. */
export const NO_KERNEL: KernelId = 0;

/**
 * Rows of moves, each from a set of prefixes. A row lists the moves on nonterminals, and on the terminals that
 * are contested: those that follow several of the prefixes. Any other terminal leads to one child in the trie,
 * wherever its parent stands, so the move needs no entry. That is nearly every move of a grammar with many keywords.
 */
export class Moves {
  /** Row `r` is `symbols` and `targets` from `starts[r]` to `starts[r + 1]`, by ascending symbol. */
  readonly starts = new IntList();
  readonly symbols = new IntList();
  readonly targets = new IntList();

  /** For the row in hand: bitsets of the terminals that follow some prefix, and of those that are contested. */
  readonly shifted: Int32Array;
  readonly contested: Int32Array;
  /** By symbol, the first child in its kernel; by child, the next. 0 ends the list. */
  private readonly firstChildren: Int32Array;
  private readonly nextChildren: Int32Array;
  private readonly children: Int32Array;

  constructor(
    private readonly trie: RuleTrie,
    private readonly kernels: Kernels,
  ) {
    const { terminalCount, symbolCount } = trie.shape;
    this.shifted = new Int32Array((terminalCount + 31) >>> 5);
    this.contested = new Int32Array(this.shifted.length);
    this.firstChildren = new Int32Array(symbolCount);
    this.nextChildren = new Int32Array(trie.count);
    this.children = new Int32Array(trie.count);
    this.starts.push(0);
  }

  find(row: number, symbol: SymbolId): KernelId {
    const symbols = this.symbols.values;
    const end = this.starts.values[row + 1];
    const at = firstAtOrAfter(symbols, symbol, this.starts.values[row], end);
    return at < end && symbols[at] === symbol ? this.targets.values[at] : NO_KERNEL;
  }

  /** Adds the moves of a prefix on nonterminals to the row in hand, and notes its terminals. */
  addPrefix(prefix: Prefix): void {
    const { shifted, contested } = this;
    const { gotoStarts, childStarts, blockStarts, blockWords, blockBits } = this.trie;
    for (let child = gotoStarts[prefix]; child < childStarts[prefix + 1]; child++) this.addChild(child);
    for (let block = blockStarts[prefix]; block < blockStarts[prefix + 1]; block++) {
      const word = blockWords[block];
      contested[word] |= shifted[word] & blockBits[block];
      shifted[word] |= blockBits[block];
    }
  }

  /** Adds the moves of a prefix on contested terminals, once all of those are known. */
  addContested(prefix: Prefix): void {
    const { trie, contested } = this;
    const { blockStarts, blockWords, blockBits } = trie;
    for (let block = blockStarts[prefix]; block < blockStarts[prefix + 1]; block++) {
      for (let bits = blockBits[block] & contested[blockWords[block]]; bits !== 0; bits &= bits - 1)
        this.addChild(trie.childAt(block, lowestBit(bits)));
    }
  }

  addChild(child: Prefix): void {
    const symbol = this.trie.symbols[child];
    if (this.firstChildren[symbol] === 0) this.symbols.push(symbol);
    this.nextChildren[child] = this.firstChildren[symbol];
    this.firstChildren[symbol] = child;
  }

  /** Sorts the symbols of the row in hand. */
  sortRow(): void {
    sortRange(this.symbols.values, this.targets.length, this.symbols.length);
  }

  /** The caller clears the two bitsets. */
  endRow(): void {
    const { firstChildren, nextChildren, children, symbols, targets } = this;
    this.sortRow();
    while (targets.length < symbols.length) {
      const symbol = symbols.values[targets.length];
      let count = 0;
      for (let child = firstChildren[symbol]; child !== 0; child = nextChildren[child])
        children[count++] = child;
      firstChildren[symbol] = 0;
      targets.push(this.kernels.intern(children, count));
    }
    this.starts.push(symbols.length);
  }
}
