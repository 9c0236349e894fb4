import { bitCount } from '../../collections/bit-matrix';
import { IntList } from '../../collections/int-list';
import { firstAtOrAfter } from '../../collections/last-at-or-before';
import { SequenceInterner } from '../../collections/sequence-interner';
import type { Kernels } from './kernels';
import { Moves } from './moves';
import type { Prefix, RuleTrie } from './rule-trie';

export type PredictionId = number;

/** The prediction of a kernel that expects no nonterminal. */
export const NO_PREDICTION: PredictionId = 0;

/**
 * What a closure adds to a kernel. That depends only on the nonterminals after the kernel's dots, so it is
 * worked out once for each set of them: hundreds of states expect an expression, or any of 400 keywords.
 */
export class Predictions {
  /** Prediction `p` has the `roots` from `rootStarts[p]` to `rootStarts[p + 1]`, and likewise its empty productions. */
  readonly rootStarts = new IntList();
  readonly roots = new IntList();
  readonly emptyStarts = new IntList();
  readonly empties = new IntList();
  /** A row for each prediction. */
  readonly moves: Moves;
  /** For each prediction, `wordCount` words of the bitsets that `Moves` describes. */
  readonly shifted = new IntList();
  readonly contested = new IntList();
  readonly wordCount: number;
  /** By prediction: how many terminals and nonterminals it moves on. */
  readonly terminalCounts = new IntList();
  readonly gotoCounts = new IntList();

  private readonly known = new SequenceInterner();

  constructor(
    private readonly trie: RuleTrie,
    kernels: Kernels,
  ) {
    this.moves = new Moves(trie, kernels);
    this.wordCount = this.moves.shifted.length;
    this.rootStarts.push(0);
    this.emptyStarts.push(0);
    this.of(this.roots.values, 0, 0);
  }

  get count(): number {
    return this.known.count;
  }

  /** The prediction for `nonterminals[from..to)`, which are distinct and ascending. */
  of(nonterminals: Int32Array, from: number, to: number): PredictionId {
    const { count } = this;
    const prediction = this.known.intern(nonterminals, from, to);
    if (prediction === count) this.add(nonterminals, from, to);
    return prediction;
  }

  private add(nonterminals: Int32Array, from: number, to: number): void {
    const { trie, moves, roots } = this;
    const firstRoot = roots.length;
    const firstMove = moves.symbols.length;
    for (let at = from; at < to; at++) this.addRoot(trie.rootOf(nonterminals[at]));
    // So far the row has only gotos, and it grows as they are followed.
    for (let move = firstMove; move < moves.symbols.length; move++) {
      const symbol = moves.symbols.values[move];
      const at = firstAtOrAfter(nonterminals, symbol, from, to);
      if (at === to || nonterminals[at] !== symbol) this.addRoot(trie.rootOf(symbol));
    }
    this.gotoCounts.push(moves.symbols.length - firstMove);
    this.terminalCounts.push(this.keepTerminals());
    for (let at = firstRoot; at < roots.length; at++) moves.addContested(roots.values[at]);
    moves.endRow();
    moves.shifted.fill(0);
    moves.contested.fill(0);
    this.rootStarts.push(roots.length);
    this.emptyStarts.push(this.empties.length);
  }

  private addRoot(root: Prefix): void {
    const { starts, values } = this.trie.completed;
    this.roots.push(root);
    this.moves.addPrefix(root);
    for (let at = starts[root]; at < starts[root + 1]; at++) this.empties.push(values[at]);
  }

  /** Returns how many there are. */
  private keepTerminals(): number {
    const { shifted, contested } = this.moves;
    let count = 0;
    for (let word = 0; word < shifted.length; word++) {
      this.shifted.push(shifted[word]);
      this.contested.push(contested[word]);
      count += bitCount(shifted[word]);
    }
    return count;
  }
}
