import { bitCount, lowestBit } from '../../collections/bit-matrix';
import { IntList } from '../../collections/int-list';
import { sortRange } from '../../collections/sort-range';
import { checkCount, type Limits } from '../../text/limits';
import { STEPS_PER_SLICE, type Task } from '../../text/task';
import type { StateId, SymbolId } from '../ids';
import type { Shape } from '../shape';
import { Kernels, type KernelId } from './kernels';
import { Moves, NO_KERNEL } from './moves';
import { NO_PREDICTION, Predictions, type PredictionId } from './predictions';
import { buildRuleTrie, type Prefix, type RuleTrie } from './rule-trie';

export function* buildLr0(shape: Shape, limits: Limits): Task<Lr0States> {
  const trie = yield* buildRuleTrie(shape);
  yield;
  const states = new Lr0States(trie);
  for (let state = 0; (state = states.expandFrom(state, limits)) < states.count;) yield;
  return states;
}

/**
 * The LR(0) states, numbered breadth first by ascending symbol, which is how Bison numbers them.
 *
 * No state lists all its transitions. Its own row of moves overrides that of its prediction, and a terminal
 * that neither row has leads to a child in the trie. So the work grows with the states and not with the transitions.
 */
export class Lr0States {
  /** The kernel of state `s` is `prefixes` from `prefixStarts[s]` to `prefixStarts[s + 1]`, ascending. */
  readonly prefixStarts = new IntList();
  readonly prefixes = new IntList();
  /** Likewise, the productions that are complete in each state. */
  readonly reductionStarts = new IntList();
  readonly reductions = new IntList();
  /** A row for each state: the moves that its kernel takes part in. */
  readonly moves: Moves;
  readonly kernels: Kernels;
  readonly predictions: Predictions;
  readonly predictionOf = new IntList();
  /** No transition leads to state 0, so 0 means that the kernel has no state. */
  readonly stateOfKernel = new IntList();
  /** By state: the first state that leads to it. */
  readonly parents = new IntList();
  /** By state: 1 if it has a reduction and some other action. */
  readonly choices = new IntList();
  transitionCount = 0;

  /** By block: the terminals whose child is the kernel of some state. */
  private readonly reachedBits: Int32Array;
  /** By prediction: 1 once each of its moves leads to a state, or never will. */
  private readonly isReached = new IntList();
  /** The symbols on which the state in hand leads to new states, and by symbol their kernels. */
  private readonly newSymbols = new IntList();
  private readonly newKernels: Int32Array;
  private readonly predicted = new IntList();
  private steps = 0;

  constructor(readonly trie: RuleTrie) {
    this.kernels = new Kernels(trie.count);
    this.moves = new Moves(trie, this.kernels);
    this.predictions = new Predictions(trie, this.kernels);
    this.reachedBits = new Int32Array(trie.blockCount);
    this.newKernels = new Int32Array(trie.shape.symbolCount);
    this.prefixStarts.push(0);
    this.reductionStarts.push(0);
    this.stateOfKernel.extendTo(trie.count);
    this.addState(trie.rootOf(trie.shape.terminalCount), -1);
  }

  get count(): number {
    return this.parents.length;
  }

  /** The state after a nonterminal or a contested terminal. For any other symbol, 0. */
  listedSuccessor(state: StateId, symbol: SymbolId): StateId {
    const kernel =
      this.moves.find(state, symbol) || this.predictions.moves.find(this.predictionOf.values[state], symbol);
    return this.stateOfKernel.values[kernel];
  }

  /** Does one slice of the building, and returns the first state that is still to do. */
  expandFrom(first: StateId, limits: Limits): StateId {
    const { gotoStarts, childStarts } = this.trie;
    let state = first;
    for (this.steps = 0; state < this.count && this.steps < STEPS_PER_SLICE; state++) {
      const from = this.prefixStarts.values[state];
      const to = this.prefixStarts.values[state + 1];
      const prefix = this.prefixes.values[from];
      if (to === from + 1 && gotoStarts[prefix] === childStarts[prefix + 1]) {
        this.expandPlain(state, prefix);
        continue;
      }
      const prediction = this.addMoves(from, to);
      this.addReductions(from, to, prediction);
      this.addSuccessors(state, from, to, prediction);
    }
    checkSize(this.count, this.transitionCount, limits);
    return state;
  }

  /** Most states are one prefix that no nonterminal follows, and then nothing is predicted or contested. */
  private expandPlain(state: StateId, prefix: Prefix): void {
    const { childStarts, completed } = this.trie;
    const childCount = childStarts[prefix + 1] - childStarts[prefix];
    for (let child = childStarts[prefix]; child < childStarts[prefix + 1]; child++)
      if (this.stateOfKernel.values[child] === 0) this.addState(child, state);
    for (let at = completed.starts[prefix]; at < completed.starts[prefix + 1]; at++)
      this.reductions.push(completed.values[at]);
    this.endReductions(childCount > 0);
    this.moves.starts.push(this.moves.symbols.length);
    this.predictionOf.push(NO_PREDICTION);
    this.transitionCount += childCount;
    this.steps += 4 + childCount;
  }

  /** Adds the row of the state whose kernel is `prefixes[from..to)`, and returns its prediction. */
  private addMoves(from: number, to: number): PredictionId {
    const { moves, predictions } = this;
    const prefixes = this.prefixes.values;
    const firstMove = moves.symbols.length;
    for (let at = from; at < to; at++) moves.addPrefix(prefixes[at]);
    let prediction = NO_PREDICTION;
    if (moves.symbols.length > firstMove) {
      moves.sortRow();
      prediction = predictions.of(moves.symbols.values, firstMove, moves.symbols.length);
      this.addPredictedGotos(firstMove, prediction);
      this.addPredictedShifts(from, to, prediction);
    }
    for (let at = from; at < to; at++) moves.addContested(prefixes[at]);
    moves.endRow();
    this.predictionOf.push(prediction);
    this.stateOfKernel.extendTo(this.kernels.count);
    this.transitionCount +=
      predictions.terminalCounts.values[prediction] + predictions.gotoCounts.values[prediction];
    this.steps += 8 * (to - from + moves.symbols.length - firstMove);
    return prediction;
  }

  private addPredictedGotos(firstMove: number, prediction: PredictionId): void {
    const { moves, predicted } = this;
    predicted.length = 0;
    for (let move = firstMove; move < moves.symbols.length; move++) {
      const kernel = this.predictions.moves.find(prediction, moves.symbols.values[move]);
      if (kernel === NO_KERNEL) this.transitionCount++;
      else this.kernels.addPrefixesTo(predicted, kernel);
    }
    for (let at = 0; at < predicted.length; at++) moves.addChild(predicted.values[at]);
  }

  /** A terminal that follows both the kernel and the prediction is contested. */
  private addPredictedShifts(from: number, to: number, prediction: PredictionId): void {
    const { moves } = this;
    const { blockStarts, blockWords, blockBits } = this.trie;
    const { shifted, wordCount, rootStarts, roots } = this.predictions;
    let overlap = 0;
    for (let at = from; at < to; at++) {
      const prefix = this.prefixes.values[at];
      for (let block = blockStarts[prefix]; block < blockStarts[prefix + 1]; block++) {
        const bits = blockBits[block] & shifted.values[prediction * wordCount + blockWords[block]];
        moves.contested[blockWords[block]] |= bits;
        overlap |= bits;
      }
    }
    const end = rootStarts.values[prediction + 1];
    this.steps += 8 * (end - rootStarts.values[prediction]);
    if (overlap === 0) return;
    for (let at = rootStarts.values[prediction]; at < end; at++) moves.addContested(roots.values[at]);
  }

  private addReductions(from: number, to: number, prediction: PredictionId): void {
    const { reductions } = this;
    const {
      completed: { starts, values },
      childStarts,
      gotoStarts,
    } = this.trie;
    const { emptyStarts, empties, terminalCounts } = this.predictions;
    const first = reductions.length;
    let shifts = terminalCounts.values[prediction] > 0;
    for (let at = from; at < to; at++) {
      const prefix = this.prefixes.values[at];
      for (let each = starts[prefix]; each < starts[prefix + 1]; each++) reductions.push(values[each]);
      shifts ||= childStarts[prefix] < gotoStarts[prefix];
    }
    for (let at = emptyStarts.values[prediction]; at < emptyStarts.values[prediction + 1]; at++)
      reductions.push(empties.values[at]);
    sortRange(reductions.values, first, reductions.length);
    this.endReductions(shifts);
  }

  private endReductions(shifts: boolean): void {
    const { reductions, reductionStarts } = this;
    const count = reductions.length - reductionStarts.values[reductionStarts.length - 1];
    this.choices.push(count > (shifts ? 0 : 1) ? 1 : 0);
    reductionStarts.push(reductions.length);
  }

  private addSuccessors(state: StateId, from: number, to: number, prediction: PredictionId): void {
    const { moves, newSymbols, isReached } = this;
    newSymbols.length = 0;
    for (let move = moves.starts.values[state]; move < moves.symbols.length; move++)
      this.reach(moves.symbols.values[move], moves.targets.values[move]);
    for (let at = from; at < to; at++) this.reachChildren(this.prefixes.values[at], prediction);
    isReached.extendTo(prediction + 1);
    if (isReached.values[prediction] === 0)
      isReached.values[prediction] = this.reachPredicted(state, prediction) ? 1 : 0;
    for (let at = from; at < to; at++) this.clearTerminals(this.prefixes.values[at], prediction);
    sortRange(newSymbols.values, 0, newSymbols.length);
    for (let at = 0; at < newSymbols.length; at++)
      this.addState(this.newKernels[newSymbols.values[at]], state);
  }

  /** Returns whether no other state can reach anything new through the prediction. */
  private reachPredicted(state: StateId, prediction: PredictionId): boolean {
    const { moves, rootStarts, roots } = this.predictions;
    const { terminalCount } = this.trie.shape;
    let isDone = true;
    for (let move = moves.starts.values[prediction]; move < moves.starts.values[prediction + 1]; move++) {
      const symbol = moves.symbols.values[move];
      if (this.stateOfKernel.values[moves.targets.values[move]] !== 0) continue;
      if (this.moves.find(state, symbol) === NO_KERNEL) this.reach(symbol, moves.targets.values[move]);
      // The states of one prediction all override the same gotos.
      else if (symbol < terminalCount) isDone = false;
    }
    for (let at = rootStarts.values[prediction]; at < rootStarts.values[prediction + 1]; at++)
      if (!this.reachChildren(roots.values[at], prediction)) isDone = false;
    return isDone;
  }

  /** Follows the terminals that are not contested. Returns false if one is left that only the state contests. */
  private reachChildren(prefix: Prefix, prediction: PredictionId): boolean {
    const { trie, reachedBits } = this;
    const { contested, wordCount } = this.predictions;
    let left = 0;
    for (let block = trie.blockStarts[prefix]; block < trie.blockStarts[prefix + 1]; block++) {
      const word = trie.blockWords[block];
      const open =
        trie.blockBits[block] & ~(reachedBits[block] | contested.values[prediction * wordCount + word]);
      left |= open & this.moves.contested[word];
      let bits = open & ~this.moves.contested[word];
      for (reachedBits[block] |= bits; bits !== 0; bits &= bits - 1)
        this.reach((word << 5) + lowestBit(bits), trie.childAt(block, lowestBit(bits)));
    }
    return left === 0;
  }

  private reach(symbol: SymbolId, kernel: KernelId): void {
    if (this.stateOfKernel.values[kernel] !== 0) return;
    this.newSymbols.push(symbol);
    this.newKernels[symbol] = kernel;
  }

  /** Empties the bitsets for the next state, and counts the terminals that the prediction lacks. */
  private clearTerminals(prefix: Prefix, prediction: PredictionId): void {
    const { blockStarts, blockWords } = this.trie;
    const { shifted, contested } = this.moves;
    const { shifted: predicted, wordCount } = this.predictions;
    for (let block = blockStarts[prefix]; block < blockStarts[prefix + 1]; block++) {
      const word = blockWords[block];
      this.transitionCount += bitCount(shifted[word] & ~predicted.values[prediction * wordCount + word]);
      shifted[word] = contested[word] = 0;
    }
  }

  private addState(kernel: KernelId, parent: StateId): void {
    this.stateOfKernel.values[kernel] = this.count;
    this.parents.push(parent);
    this.kernels.addPrefixesTo(this.prefixes, kernel);
    this.prefixStarts.push(this.prefixes.length);
  }
}

export function checkSize(states: number, transitions: number, limits: Limits): void {
  checkCount('parserStates', states, limits);
  checkCount('parserTransitions', transitions, limits);
}
