import { bitCount } from '../../collections/bit-matrix';
import type { Groups } from '../../collections/groups';
import { sortRange } from '../../collections/sort-range';
import { STEPS_PER_SLICE, type Task } from '../../text/task';
import type { SymbolId } from '../ids';
import { COMPLETE, type Shape } from '../shape';

/**
 * A node of a `RuleTrie`: the items of one nonterminal that have the same symbols before the dot. A state holds all
 * of them or none, and with the same lookaheads.
 */
export type Prefix = number;

/** The children of one prefix whose terminals lie in one word of a bitset. */
export type Block = number;

export function* buildRuleTrie(shape: Shape): Task<RuleTrie> {
  const trie = new RuleTrie(shape);
  for (let prefix = 0; (prefix = trie.branchFrom(prefix)) < trie.count;) yield;
  trie.findEnds();
  return trie;
}

/**
 * The useful productions, as one trie for each nonterminal. The roots come first, in the order of their
 * nonterminals. The children of a prefix are numbered in a row, by ascending symbol.
 */
export class RuleTrie {
  readonly rootCount: number;
  count: number;
  /** By prefix: its last symbol. For a root, its nonterminal. */
  readonly symbols: Int32Array;
  readonly parents: Int32Array;
  /** The children of `p` go from `childStarts[p]` to `childStarts[p + 1]`, and those on nonterminals from `gotoStarts[p]`. */
  readonly childStarts: Int32Array;
  readonly gotoStarts: Int32Array;
  /** By prefix, ascending. */
  readonly items: Groups;
  /** By item. */
  readonly prefixOf: Int32Array;
  /** By prefix: the productions that end with it, ascending. */
  readonly completed: Groups;
  /** By prefix: some production has only nullable symbols after it. */
  readonly canEnd: Uint8Array;
  /** The blocks of `p` go from `blockStarts[p]` to `blockStarts[p + 1]`. */
  readonly blockStarts: Int32Array;
  readonly blockWords: Int32Array;
  readonly blockBits: Int32Array;
  private readonly blockChildren: Int32Array;
  blockCount = 0;

  /** The symbols that follow the prefix in hand, and by symbol the number or the next place of its items. */
  private readonly following: Int32Array;
  private readonly places: Int32Array;

  constructor(readonly shape: Shape) {
    const { terminalCount, symbolCount, productionCount, productionsOf, firstItem, itemSymbol } = shape;
    this.count = this.rootCount = symbolCount - terminalCount;
    const maxChildren = itemSymbol.length - productionCount;
    const byPrefix = () => new Int32Array(this.rootCount + maxChildren + 1);
    this.symbols = byPrefix();
    this.parents = byPrefix();
    this.childStarts = byPrefix();
    this.gotoStarts = byPrefix();
    this.items = { starts: byPrefix(), values: new Int32Array(itemSymbol.length) };
    this.prefixOf = new Int32Array(itemSymbol.length);
    this.completed = { starts: byPrefix(), values: new Int32Array(productionCount) };
    this.canEnd = new Uint8Array(this.symbols.length);
    this.blockStarts = byPrefix();
    this.blockWords = new Int32Array(maxChildren);
    this.blockBits = new Int32Array(maxChildren);
    this.blockChildren = new Int32Array(maxChildren);
    this.following = new Int32Array(symbolCount);
    this.places = new Int32Array(symbolCount);

    for (let root = 0; root < this.rootCount; root++) this.symbols[root] = terminalCount + root;
    this.items.starts.set(productionsOf.starts.subarray(terminalCount));
    this.items.values.set(productionsOf.values.map((production) => firstItem[production]));
    this.childStarts[0] = this.rootCount;
  }

  rootOf(nonterminal: SymbolId): Prefix {
    return nonterminal - this.shape.terminalCount;
  }

  /** The child for one of a block's bits. */
  childAt(block: Block, bit: number): Prefix {
    return this.blockChildren[block] + bitCount(this.blockBits[block] & ~(-1 << bit));
  }

  /** The child on a terminal, or 0. */
  childOn(prefix: Prefix, terminal: SymbolId): Prefix {
    for (let block = this.blockStarts[prefix]; block < this.blockStarts[prefix + 1]; block++) {
      if (this.blockWords[block] === terminal >>> 5)
        return (this.blockBits[block] >>> terminal) & 1 ? this.childAt(block, terminal & 31) : 0;
    }
    return 0;
  }

  /** Does one slice of the building, and returns the first prefix that is still to do. */
  branchFrom(first: Prefix): Prefix {
    const { starts } = this.items;
    let prefix = first;
    while (prefix < this.count && starts[prefix] - starts[first] < STEPS_PER_SLICE / 4) this.branch(prefix++);
    return prefix;
  }

  findEnds(): void {
    const { canEnd, parents, symbols, rootCount } = this;
    const { nullable } = this.shape;
    for (let prefix = this.count - 1; prefix >= rootCount; prefix--)
      canEnd[parents[prefix]] |= canEnd[prefix] & nullable[symbols[prefix]];
  }

  private branch(prefix: Prefix): void {
    const { following, places, completed } = this;
    const { itemSymbol, itemProduction, terminalCount } = this.shape;
    const { starts, values: items } = this.items;
    const end = starts[prefix + 1];
    let symbolCount = 0;
    let completedEnd = completed.starts[prefix];
    for (let at = starts[prefix]; at < end; at++) {
      const symbol = itemSymbol[items[at]];
      this.prefixOf[items[at]] = prefix;
      if (symbol === COMPLETE) completed.values[completedEnd++] = itemProduction[items[at]];
      else if (places[symbol]++ === 0) following[symbolCount++] = symbol;
    }
    completed.starts[prefix + 1] = completedEnd;
    this.canEnd[prefix] = completedEnd > completed.starts[prefix] ? 1 : 0;

    sortRange(following, 0, symbolCount);
    this.gotoStarts[prefix] = this.count;
    for (let at = 0; at < symbolCount; at++) {
      const symbol = following[at];
      const child = this.count++;
      this.symbols[child] = symbol;
      this.parents[child] = prefix;
      starts[child + 1] = starts[child] + places[symbol];
      places[symbol] = starts[child];
      if (symbol < terminalCount) this.addToBlock(prefix, child, symbol);
    }
    this.childStarts[prefix + 1] = this.count;
    this.blockStarts[prefix + 1] = this.blockCount;

    for (let at = starts[prefix]; at < end; at++) {
      const symbol = itemSymbol[items[at]];
      if (symbol !== COMPLETE) items[places[symbol]++] = items[at] + 1;
    }
    for (let at = 0; at < symbolCount; at++) places[following[at]] = 0;
  }

  private addToBlock(prefix: Prefix, child: Prefix, terminal: SymbolId): void {
    const word = terminal >>> 5;
    if (this.blockCount === this.blockStarts[prefix] || this.blockWords[this.blockCount - 1] !== word) {
      this.blockWords[this.blockCount] = word;
      this.blockChildren[this.blockCount++] = child;
    }
    this.blockBits[this.blockCount - 1] |= 1 << terminal;
    this.gotoStarts[prefix] = child + 1;
  }
}
