import { lowestBit } from '../../collections/bit-matrix';
import type { Groups } from '../../collections/groups';
import { sortRange } from '../../collections/sort-range';
import { SharedTask } from '../../text/shared-task';
import { runToEnd, STEPS_PER_SLICE, type Task } from '../../text/task';
import type { StateId, SymbolId } from '../ids';
import { successorIn, type StateGraph, type TransitionList } from './automaton';
import type { Lr0States } from './lr0';
import type { Moves } from './moves';
import type { Prefix } from './rule-trie';

/** The LR(0) states in terms of items and transitions, which are each listed only when something asks for them. */
export class Lr0Graph implements StateGraph {
  readonly stateCount: number;
  readonly transitionCount: number;
  readonly reductions: Groups;
  private knownKernels: Groups | undefined;
  private readonly listing = new SharedTask(() => new TransitionLister(this.states).list());

  constructor(readonly states: Lr0States) {
    this.stateCount = states.count;
    this.transitionCount = states.transitionCount;
    this.reductions = { starts: states.reductionStarts.view(), values: states.reductions.view() };
  }

  get kernels(): Groups {
    return (this.knownKernels ??= kernelItems(this.states));
  }

  listTransitions(): Task<TransitionList> {
    return this.listing.run();
  }

  get listed(): TransitionList {
    return this.listing.result ?? runToEnd(this.listTransitions());
  }

  successor(state: StateId, symbol: SymbolId): StateId {
    const { states } = this;
    if (this.listing.result) return successorIn(this.listing.result, state, symbol);
    const listed = states.listedSuccessor(state, symbol);
    if (listed !== 0 || symbol < 0 || symbol >= states.trie.shape.terminalCount) return listed || -1;
    return states.stateOfKernel.values[this.childOn(state, symbol)] || -1;
  }

  hasChoice(state: StateId): boolean {
    return this.states.choices.values[state] === 1;
  }

  copyShifts(state: StateId, words: Int32Array): void {
    const { trie, prefixStarts, prefixes, predictions, predictionOf } = this.states;
    const offset = predictionOf.values[state] * words.length;
    for (let word = 0; word < words.length; word++) words[word] = predictions.shifted.values[offset + word];
    for (let at = prefixStarts.values[state]; at < prefixStarts.values[state + 1]; at++) {
      const prefix = prefixes.values[at];
      for (let block = trie.blockStarts[prefix]; block < trie.blockStarts[prefix + 1]; block++)
        words[trie.blockWords[block]] |= trie.blockBits[block];
    }
  }

  /** Where a terminal leads that is not contested, or 0. */
  private childOn(state: StateId, terminal: SymbolId): Prefix {
    const { trie, prefixStarts, prefixes, predictions, predictionOf } = this.states;
    const { shifted, wordCount, rootStarts, roots } = predictions;
    const prediction = predictionOf.values[state];
    const isPredicted = (shifted.values[prediction * wordCount + (terminal >>> 5)] >>> terminal) & 1;
    const { values: starts } = isPredicted ? rootStarts : prefixStarts;
    const { values: parents } = isPredicted ? roots : prefixes;
    const row = isPredicted ? prediction : state;
    let child = 0;
    for (let at = starts[row]; child === 0 && at < starts[row + 1]; at++)
      child = trie.childOn(parents[at], terminal);
    return child;
  }
}

function kernelItems({ trie, count, prefixStarts, prefixes }: Lr0States): Groups {
  const { starts: itemStarts, values: items } = trie.items;
  let size = 0;
  for (let at = 0; at < prefixes.length; at++)
    size += itemStarts[prefixes.values[at] + 1] - itemStarts[prefixes.values[at]];
  const starts = new Int32Array(count + 1);
  const values = new Int32Array(size);
  for (let state = 0, end = 0; state < count; state++) {
    for (let at = prefixStarts.values[state]; at < prefixStarts.values[state + 1]; at++) {
      const prefix = prefixes.values[at];
      for (let each = itemStarts[prefix]; each < itemStarts[prefix + 1]; each++) values[end++] = items[each];
    }
    sortRange(values, starts[state], (starts[state + 1] = end));
  }
  return { starts, values };
}

class TransitionLister {
  private readonly starts: Int32Array;
  private readonly symbols: Int32Array;
  private readonly targets: Int32Array;
  /** For the state in hand: a bitset of its symbols, and by symbol the kernel that it leads to. */
  private readonly present: Int32Array;
  private readonly kernelOn: Int32Array;

  constructor(private readonly states: Lr0States) {
    const { symbolCount } = states.trie.shape;
    this.starts = new Int32Array(states.count + 1);
    this.symbols = new Int32Array(states.transitionCount);
    this.targets = new Int32Array(states.transitionCount);
    this.present = new Int32Array((symbolCount + 31) >>> 5);
    this.kernelOn = new Int32Array(symbolCount);
  }

  *list(): Task<TransitionList> {
    for (let state = 0; (state = this.listFrom(state)) < this.states.count;) yield;
    return { transitions: { starts: this.starts, values: this.symbols }, targets: this.targets };
  }

  /** Does one slice of the work, and returns the first state that is still to do. */
  private listFrom(first: StateId): StateId {
    const { count, prefixStarts, prefixes, moves, predictions, predictionOf } = this.states;
    const { rootStarts, roots } = predictions;
    let state = first;
    for (let steps = 0; state < count && steps < STEPS_PER_SLICE; state++) {
      const prediction = predictionOf.values[state];
      for (let at = rootStarts.values[prediction]; at < rootStarts.values[prediction + 1]; at++)
        this.addChildren(roots.values[at]);
      for (let at = prefixStarts.values[state]; at < prefixStarts.values[state + 1]; at++)
        this.addChildren(prefixes.values[at]);
      this.override(predictions.moves, prediction);
      this.override(moves, state);
      this.starts[state + 1] = this.drain(this.starts[state]);
      steps += this.starts[state + 1] - this.starts[state] + this.present.length;
    }
    return state;
  }

  private addChildren(prefix: Prefix): void {
    const { present, kernelOn } = this;
    const { childStarts, symbols } = this.states.trie;
    for (let child = childStarts[prefix], end = childStarts[prefix + 1]; child < end; child++) {
      present[symbols[child] >>> 5] |= 1 << symbols[child];
      kernelOn[symbols[child]] = child;
    }
  }

  private override({ starts, symbols, targets }: Moves, row: number): void {
    for (let move = starts.values[row]; move < starts.values[row + 1]; move++)
      this.kernelOn[symbols.values[move]] = targets.values[move];
  }

  /** Writes the transitions from index `first` on, and returns their end. */
  private drain(first: number): number {
    const { present, kernelOn, symbols, targets } = this;
    const stateOfKernel = this.states.stateOfKernel.values;
    let end = first;
    for (let word = 0; word < present.length; word++) {
      for (let bits = present[word]; bits !== 0; bits &= bits - 1) {
        const symbol = (word << 5) + lowestBit(bits);
        symbols[end] = symbol;
        targets[end++] = stateOfKernel[kernelOn[symbol]];
      }
      present[word] = 0;
    }
    return end;
  }
}
