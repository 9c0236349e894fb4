import { group } from '../../collections/groups';
import { IntList } from '../../collections/int-list';
import { LimitExceeded, type Limits } from '../../text/limits';
import { STEPS_PER_SLICE, type Task } from '../../text/task';
import { COMPLETE, type Shape } from '../shape';
import type { StateGraph, StateId } from './automaton';
import { ItemBuckets } from './item-buckets';
import { Kernels, sortRange, type KernelId } from './kernels';
import { Predictions } from './predictions';

/** The LR(0) states, numbered breadth first by ascending symbol, which is how Bison numbers them. */
export function buildLr0(shape: Shape, limits: Limits): Task<StateGraph> {
  return new Lr0Builder(shape).build(limits);
}

/**
 * A state's transitions are those of its prediction, merged with the few that its kernel makes. They are
 * written out only when all states are known: growing two lists of that size costs more than filling them.
 */
class Lr0Builder {
  private readonly kernelStarts = new IntList();
  private readonly kernelItems = new IntList();
  private readonly transitionStarts = new IntList();
  private readonly reductionStarts = new IntList();
  private readonly reductions = new IntList();
  /** By state. */
  private readonly predictionOf = new IntList();
  /** The transitions that kernels take part in, state after state. */
  private readonly ownStarts = new IntList();
  private readonly ownSymbols = new IntList();
  private readonly ownKernels = new IntList();
  private transitionCount = 0;

  private readonly kernels: Kernels;
  private readonly buckets: ItemBuckets;
  private readonly predictions: Predictions;
  /** By kernel. No transition leads to state 0, so 0 means that it has no state yet. */
  private readonly stateOfKernel = new IntList();
  private readonly merged = new IntList();

  constructor(private readonly shape: Shape) {
    this.kernels = new Kernels(shape.itemSymbol.length);
    this.buckets = new ItemBuckets(shape, this.kernels);
    this.predictions = new Predictions(shape, this.buckets);
  }

  *build(limits: Limits): Task<StateGraph> {
    const { shape } = this;
    for (const starts of [this.kernelStarts, this.transitionStarts, this.reductionStarts, this.ownStarts])
      starts.push(0);
    for (const id of group(shape.productionsOf, shape.terminalCount))
      this.kernelItems.push(shape.firstItem[id]);
    this.kernelStarts.push(this.kernelItems.length);
    for (let state = 0; (state = this.expandFrom(state, limits)) < this.stateCount;) yield;

    const symbols = new Int32Array(this.transitionCount);
    const targets = new Int32Array(this.transitionCount);
    for (let state = 0; (state = this.writeFrom(state, symbols, targets)) < this.stateCount;) yield;
    return {
      stateCount: this.stateCount,
      kernels: { starts: this.kernelStarts.toArray(), values: this.kernelItems.toArray() },
      transitions: { starts: this.transitionStarts.toArray(), values: symbols },
      targets,
      reductions: { starts: this.reductionStarts.toArray(), values: this.reductions.toArray() },
    };
  }

  private get stateCount(): number {
    return this.kernelStarts.length - 1;
  }

  private get steps(): number {
    return this.transitionCount + this.predictions.itemsWalked + this.kernelItems.length;
  }

  /** Does one slice of the work, and returns the first state that is still to do. */
  private expandFrom(first: StateId, limits: Limits): StateId {
    const sliceEnd = this.steps + STEPS_PER_SLICE;
    let state = first;
    for (; state < this.stateCount && this.steps < sliceEnd; state++) {
      this.expand(state);
      checkSize(this.stateCount, this.transitionCount, limits);
    }
    return state;
  }

  private expand(state: StateId): void {
    const { shape, reductions, ownSymbols, predictions } = this;
    const firstReduction = reductions.length;
    const items = this.kernelItems.values;
    for (let at = this.kernelStarts.values[state]; at < this.kernelStarts.values[state + 1]; at++) {
      const symbol = shape.itemSymbol[items[at]];
      if (symbol === COMPLETE) reductions.push(shape.itemProduction[items[at]]);
      else this.buckets.add(symbol, items[at] + 1);
    }
    const firstOwn = ownSymbols.length;
    this.buckets.drain(ownSymbols, this.ownKernels);

    let firstNonterminal = ownSymbols.length;
    while (firstNonterminal > firstOwn && ownSymbols.values[firstNonterminal - 1] >= shape.terminalCount)
      firstNonterminal--;
    const prediction = predictions.of(ownSymbols.values, firstNonterminal, ownSymbols.length);
    const emptyStarts = predictions.emptyStarts.values;
    for (let at = emptyStarts[prediction]; at < emptyStarts[prediction + 1]; at++)
      reductions.push(predictions.empties.values[at]);
    sortRange(reductions.values, firstReduction, reductions.length);
    this.reductionStarts.push(reductions.length);
    this.findSuccessors(prediction, firstOwn);
    this.predictionOf.push(prediction);
    this.ownStarts.push(ownSymbols.length);
    this.transitionStarts.push(this.transitionCount);
  }

  private findSuccessors(prediction: number, firstOwn: number): void {
    const { predictions, ownSymbols } = this;
    const ownKernels = this.ownKernels.values;
    const end = predictions.moveStarts.values[prediction + 1];
    let move = predictions.moveStarts.values[prediction];
    for (let own = firstOwn; own < ownSymbols.length; own++) {
      const symbol = ownSymbols.values[own];
      move = this.findPredicted(move, end, symbol);
      if (move < end && predictions.symbols.values[move] === symbol)
        ownKernels[own] = this.union(ownKernels[own], predictions.kernels.values[move++]);
      this.stateOfKernel.extendTo(this.kernels.count);
      if (this.stateOfKernel.values[ownKernels[own]] === 0) this.addState(ownKernels[own]);
      this.transitionCount++;
    }
    this.findPredicted(move, end, this.shape.symbolCount);
  }

  /** Follows the predicted moves on symbols below `bound`, and returns the first that is left. */
  private findPredicted(first: number, end: number, bound: number): number {
    this.stateOfKernel.extendTo(this.kernels.count);
    const symbols = this.predictions.symbols.values;
    const kernels = this.predictions.kernels.values;
    const stateOfKernel = this.stateOfKernel.values;
    let move = first;
    for (; move < end && symbols[move] < bound; move++)
      if (stateOfKernel[kernels[move]] === 0) this.addState(kernels[move]);
    this.transitionCount += move - first;
    return move;
  }

  private union(one: KernelId, other: KernelId): KernelId {
    const { merged, kernels } = this;
    merged.length = 0;
    kernels.addItemsTo(merged, one);
    kernels.addItemsTo(merged, other);
    return kernels.intern(merged.values, 0, merged.length);
  }

  private addState(kernel: KernelId): void {
    this.stateOfKernel.values[kernel] = this.stateCount;
    this.kernels.addItemsTo(this.kernelItems, kernel);
    this.kernelStarts.push(this.kernelItems.length);
  }

  /** Writes one slice of the transitions, and returns the first state that is still to do. */
  private writeFrom(first: StateId, symbols: Int32Array, targets: Int32Array): StateId {
    const starts = this.transitionStarts.values;
    let state = first;
    while (state < this.stateCount && starts[state] < starts[first] + 4 * STEPS_PER_SLICE)
      this.write(state++, symbols, targets);
    return state;
  }

  private write(state: StateId, symbols: Int32Array, targets: Int32Array): void {
    const moveSymbols = this.predictions.symbols.values;
    const moveKernels = this.predictions.kernels.values;
    const stateOfKernel = this.stateOfKernel.values;
    const prediction = this.predictionOf.values[state];
    const end = this.predictions.moveStarts.values[prediction + 1];
    const ownEnd = this.ownStarts.values[state + 1];
    let move = this.predictions.moveStarts.values[prediction];
    let at = this.transitionStarts.values[state];
    for (let own = this.ownStarts.values[state]; ; own++) {
      const bound = own < ownEnd ? this.ownSymbols.values[own] : this.shape.symbolCount;
      for (; move < end && moveSymbols[move] < bound; move++) {
        symbols[at] = moveSymbols[move];
        targets[at++] = stateOfKernel[moveKernels[move]];
      }
      if (own === ownEnd) return;
      if (move < end && moveSymbols[move] === bound) move++;
      symbols[at] = bound;
      targets[at++] = stateOfKernel[this.ownKernels.values[own]];
    }
  }
}

export function checkSize(states: number, transitions: number, limits: Limits): void {
  if (states > limits.parserStates) throw new LimitExceeded('parserStates', limits.parserStates);
  if (transitions > limits.parserTransitions) {
    throw new LimitExceeded('parserTransitions', limits.parserTransitions);
  }
}
