import { group } from '../../collections/groups';
import { IntList } from '../../collections/int-list';
import { sortRange } from '../../collections/sort-range';
import { checkCount, type Limits } from '../../text/limits';
import { STEPS_PER_SLICE, type Task } from '../../text/task';
import { COMPLETE, type Shape } from '../shape';
import type { StateGraph, StateId } from './automaton';
import { ItemBuckets } from './item-buckets';
import { Kernels, type KernelId } from './kernels';
import { Predictions } from './predictions';
import { ReusableStates, type EarlierStates } from './reusable-states';

/**
 * The LR(0) states, numbered breadth first by ascending symbol, which is how Bison numbers them. `earlier`
 * only saves time.
 */
export function buildLr0(shape: Shape, limits: Limits, earlier?: EarlierStates): Task<StateGraph> {
  const isComparable = earlier?.shape.terminalCount === shape.terminalCount;
  return new Lr0Builder(shape, isComparable ? earlier : undefined).build(limits);
}

/** Growing the lists of transitions costs more than filling them, so they start a little above their last size. */
const ROOM_TO_GROW = 1.1;

/** A state's transitions are those of its prediction, merged with the few that its kernel makes. */
class Lr0Builder {
  private readonly kernelStarts = new IntList();
  private readonly kernelItems = new IntList();
  private readonly transitionStarts = new IntList();
  private readonly symbols: IntList;
  private readonly targets: IntList;
  private readonly reductionStarts = new IntList();
  private readonly reductions = new IntList();

  private readonly kernels: Kernels;
  private readonly buckets: ItemBuckets;
  private readonly predictions: Predictions;
  private readonly reusable: ReusableStates | undefined;
  private readonly kernelOfState = new IntList();
  /** No transition leads to state 0, so 0 means that the kernel has no state yet. */
  private readonly stateOfKernel = new IntList();
  /** The moves of the kernel in hand. */
  private readonly ownSymbols = new IntList();
  private readonly ownKernels = new IntList();
  private readonly merged = new IntList();

  constructor(
    private readonly shape: Shape,
    earlier: EarlierStates | undefined,
  ) {
    this.kernels = new Kernels(shape.itemSymbol.length);
    this.buckets = new ItemBuckets(shape, this.kernels);
    this.predictions = new Predictions(shape, this.buckets);
    this.reusable = earlier && new ReusableStates(earlier, shape, this.kernels);
    const capacity = Math.ceil((earlier?.graph.targets.length ?? 0) * ROOM_TO_GROW);
    this.symbols = new IntList(capacity);
    this.targets = new IntList(capacity);
  }

  *build(limits: Limits): Task<StateGraph> {
    const { shape, kernels } = this;
    for (const starts of [this.kernelStarts, this.transitionStarts, this.reductionStarts]) starts.push(0);
    const startItems = group(shape.productionsOf, shape.terminalCount).map((id) => shape.firstItem[id]);
    const start = kernels.intern(startItems, 0, startItems.length);
    this.stateOfKernel.extendTo(kernels.count);
    this.addState(start);
    for (let state = 0; (state = this.expandFrom(state, limits)) < this.stateCount;) yield;
    return {
      stateCount: this.stateCount,
      kernels: { starts: this.kernelStarts.toArray(), values: this.kernelItems.toArray() },
      transitions: { starts: this.transitionStarts.toArray(), values: this.symbols.view() },
      targets: this.targets.view(),
      reductions: { starts: this.reductionStarts.toArray(), values: this.reductions.toArray() },
    };
  }

  private get stateCount(): number {
    return this.kernelOfState.length;
  }

  private get steps(): number {
    return this.targets.length + this.predictions.itemsWalked + this.kernelItems.length;
  }

  /** Does one slice of the work, and returns the first state that is still to do. */
  private expandFrom(first: StateId, limits: Limits): StateId {
    const { reusable } = this;
    const sliceEnd = this.steps + STEPS_PER_SLICE;
    let state = first;
    for (; state < this.stateCount && this.steps < sliceEnd; state++) {
      const earlier = reusable?.stateFor(this.kernelOfState.values[state]);
      if (reusable && earlier) this.copy(reusable, earlier);
      else this.expand(state);
      this.reductionStarts.push(this.reductions.length);
      this.transitionStarts.push(this.targets.length);
      checkSize(this.stateCount, this.targets.length, limits);
    }
    return state;
  }

  private copy(reusable: ReusableStates, earlier: StateId): void {
    reusable.addReductionsTo(this.reductions, earlier);
    const { transitions, targets: earlierTargets } = reusable.graph;
    const { kernelOf } = reusable;
    const first = transitions.starts[earlier];
    const end = transitions.starts[earlier + 1];
    this.symbols.reserve(end - first);
    this.targets.reserve(end - first);
    const earlierSymbols = transitions.values;
    const stateOfKernel = this.stateOfKernel.values;
    const symbols = this.symbols.values;
    const targets = this.targets.values;
    let count = this.targets.length;
    for (let at = first; at < end; at++) {
      const kernel = kernelOf[earlierTargets[at]];
      symbols[count] = earlierSymbols[at];
      targets[count++] = stateOfKernel[kernel] || this.addState(kernel);
    }
    this.symbols.length = this.targets.length = count;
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
    ownSymbols.length = this.ownKernels.length = 0;
    this.buckets.drain(ownSymbols, this.ownKernels);

    let firstNonterminal = ownSymbols.length;
    while (firstNonterminal > 0 && ownSymbols.values[firstNonterminal - 1] >= shape.terminalCount)
      firstNonterminal--;
    const prediction = predictions.of(ownSymbols.values, firstNonterminal, ownSymbols.length);
    const emptyStarts = predictions.emptyStarts.values;
    for (let at = emptyStarts[prediction]; at < emptyStarts[prediction + 1]; at++)
      reductions.push(predictions.empties.values[at]);
    sortRange(reductions.values, firstReduction, reductions.length);
    this.addTransitions(prediction);
  }

  private addTransitions(prediction: number): void {
    const { predictions, ownSymbols } = this;
    const end = predictions.moveStarts.values[prediction + 1];
    let move = predictions.moveStarts.values[prediction];
    for (let own = 0; own < ownSymbols.length; own++) {
      const symbol = ownSymbols.values[own];
      move = this.addPredicted(move, end, symbol);
      let kernel = this.ownKernels.values[own];
      if (move < end && predictions.symbols.values[move] === symbol)
        kernel = this.union(kernel, predictions.kernels.values[move++]);
      this.stateOfKernel.extendTo(this.kernels.count);
      this.symbols.push(symbol);
      this.targets.push(this.stateOfKernel.values[kernel] || this.addState(kernel));
    }
    this.addPredicted(move, end, this.shape.symbolCount);
  }

  /** Adds the predicted moves on symbols below `bound`, and returns the first that is left. */
  private addPredicted(first: number, end: number, bound: number): number {
    this.stateOfKernel.extendTo(this.kernels.count);
    this.symbols.reserve(end - first);
    this.targets.reserve(end - first);
    const moveSymbols = this.predictions.symbols.values;
    const moveKernels = this.predictions.kernels.values;
    const stateOfKernel = this.stateOfKernel.values;
    const symbols = this.symbols.values;
    const targets = this.targets.values;
    let count = this.targets.length;
    let move = first;
    for (; move < end && moveSymbols[move] < bound; move++) {
      symbols[count] = moveSymbols[move];
      targets[count++] = stateOfKernel[moveKernels[move]] || this.addState(moveKernels[move]);
    }
    this.symbols.length = this.targets.length = count;
    return move;
  }

  private union(one: KernelId, other: KernelId): KernelId {
    const { merged, kernels } = this;
    merged.length = 0;
    kernels.addItemsTo(merged, one);
    kernels.addItemsTo(merged, other);
    return kernels.intern(merged.values, 0, merged.length);
  }

  private addState(kernel: KernelId): StateId {
    const state = (this.stateOfKernel.values[kernel] = this.stateCount);
    this.kernelOfState.push(kernel);
    this.kernels.addItemsTo(this.kernelItems, kernel);
    this.kernelStarts.push(this.kernelItems.length);
    return state;
  }
}

export function checkSize(states: number, transitions: number, limits: Limits): void {
  checkCount('parserStates', states, limits);
  checkCount('parserTransitions', transitions, limits);
}
