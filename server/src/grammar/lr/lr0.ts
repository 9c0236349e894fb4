import { lowestBit } from '../../collections/bit-matrix';
import { group } from '../../collections/groups';
import { IntList } from '../../collections/int-list';
import { SequenceInterner } from '../../collections/sequence-interner';
import { LimitExceeded, type Limits } from '../../text/limits';
import { STEPS_PER_SLICE, type Task } from '../../text/task';
import { COMPLETE, type Item, type Shape } from '../shape';
import type { StateGraph, StateId } from './automaton';

/** The LR(0) states, numbered breadth first by ascending symbol, which is how Bison numbers them. */
export function buildLr0(shape: Shape, limits: Limits): Task<StateGraph> {
  return new Lr0Builder(shape).build(limits);
}

class Lr0Builder {
  private readonly kernels = new SequenceInterner();
  private readonly transitionStarts = new IntList();
  private readonly symbols = new IntList();
  private readonly targets = new IntList();
  private readonly reductionStarts = new IntList();
  private readonly reductions = new IntList();

  /** The next kernel for each symbol grows in `successorItems`, from `bucketStart` to `bucketEnd`. */
  private readonly successorItems: Int32Array;
  private readonly bucketStart: Int32Array;
  private readonly bucketEnd: Int32Array;
  /** A bit for each symbol whose bucket is not empty. */
  private readonly symbolsSeen: Int32Array;
  /** Nonterminals whose productions are still to be added to the closure. */
  private readonly pending: Int32Array;
  /** Most kernels are one item, which needs no hashing. */
  private readonly stateOfLoneItem: Int32Array;

  constructor(private readonly shape: Shape) {
    const { symbolCount, itemSymbol } = shape;
    this.bucketStart = new Int32Array(symbolCount + 1);
    for (const symbol of itemSymbol) if (symbol !== COMPLETE) this.bucketStart[symbol + 1]++;
    for (let symbol = 0; symbol < symbolCount; symbol++)
      this.bucketStart[symbol + 1] += this.bucketStart[symbol];
    this.bucketEnd = this.bucketStart.slice();
    this.successorItems = new Int32Array(itemSymbol.length);
    this.symbolsSeen = new Int32Array((symbolCount + 31) >>> 5);
    this.pending = new Int32Array(symbolCount);
    this.stateOfLoneItem = new Int32Array(itemSymbol.length);
  }

  *build(limits: Limits): Task<StateGraph> {
    const { shape, kernels } = this;
    const startItems = group(shape.productionsOf, shape.terminalCount).map((id) => shape.firstItem[id]);
    kernels.intern(startItems, 0, startItems.length);
    this.transitionStarts.push(0);
    this.reductionStarts.push(0);
    for (let state = 0; (state = this.expandFrom(state, limits)) < kernels.count;) yield;
    return {
      stateCount: kernels.count,
      kernels: { starts: kernels.starts.toArray(), values: kernels.elements.toArray() },
      transitions: { starts: this.transitionStarts.toArray(), values: this.symbols.toArray() },
      targets: this.targets.toArray(),
      reductions: { starts: this.reductionStarts.toArray(), values: this.reductions.toArray() },
    };
  }

  /** Does one slice of the work, and returns the first state that is still to do. */
  private expandFrom(first: StateId, limits: Limits): StateId {
    const sliceEnd = this.targets.length + STEPS_PER_SLICE;
    let state = first;
    for (; state < this.kernels.count && this.targets.length < sliceEnd; state++) {
      this.fillBuckets(state);
      this.addTransitions();
      checkSize(this.kernels.count, this.targets.length, limits);
    }
    return state;
  }

  /** Walks the state's closure, sorting its items by the symbol after the dot. */
  private fillBuckets(state: StateId): void {
    const { firstItem, productionsOf } = this.shape;
    const kernelItems = this.kernels.elements.values;
    const kernelStarts = this.kernels.starts.values;
    const firstReduction = this.reductions.length;
    let pendingCount = 0;
    for (let at = kernelStarts[state]; at < kernelStarts[state + 1]; at++) {
      pendingCount = this.addItem(kernelItems[at], pendingCount);
    }
    for (let next = 0; next < pendingCount; next++) {
      const nonterminal = this.pending[next];
      const end = productionsOf.starts[nonterminal + 1];
      for (let at = productionsOf.starts[nonterminal]; at < end; at++) {
        pendingCount = this.addItem(firstItem[productionsOf.values[at]], pendingCount);
      }
    }
    sortRange(this.reductions.values, firstReduction, this.reductions.length);
    this.reductionStarts.push(this.reductions.length);
  }

  private addItem(item: Item, pendingCount: number): number {
    const symbol = this.shape.itemSymbol[item];
    if (symbol === COMPLETE) {
      this.reductions.push(this.shape.itemProduction[item]);
      return pendingCount;
    }
    const slot = this.bucketEnd[symbol]++;
    this.successorItems[slot] = item + 1;
    if (slot !== this.bucketStart[symbol]) return pendingCount;
    this.symbolsSeen[symbol >>> 5] |= 1 << symbol;
    if (symbol >= this.shape.terminalCount) this.pending[pendingCount++] = symbol;
    return pendingCount;
  }

  private addTransitions(): void {
    const { symbolsSeen, successorItems, bucketStart, bucketEnd, stateOfLoneItem, kernels } = this;
    for (let word = 0; word < symbolsSeen.length; word++) {
      for (let bits = symbolsSeen[word]; bits !== 0; bits &= bits - 1) {
        const symbol = (word << 5) + lowestBit(bits);
        const from = bucketStart[symbol];
        const to = bucketEnd[symbol];
        bucketEnd[symbol] = from;
        let target = to - from === 1 ? stateOfLoneItem[successorItems[from]] : 0;
        // No transition leads to state 0, so 0 means "not known".
        if (target === 0) {
          sortRange(successorItems, from, to);
          target = kernels.intern(successorItems, from, to);
          if (to - from === 1) stateOfLoneItem[successorItems[from]] = target;
        }
        this.symbols.push(symbol);
        this.targets.push(target);
      }
      symbolsSeen[word] = 0;
    }
    this.transitionStarts.push(this.targets.length);
  }
}

export function checkSize(states: number, transitions: number, limits: Limits): void {
  if (states > limits.parserStates) throw new LimitExceeded('parserStates', limits.parserStates);
  if (transitions > limits.parserTransitions) {
    throw new LimitExceeded('parserTransitions', limits.parserTransitions);
  }
}

// Nearly every range is a few items long, where a view and the built-in sort cost more than they save.
function sortRange(values: Int32Array, from: number, to: number): void {
  if (to - from > 32) {
    values.subarray(from, to).sort();
    return;
  }
  for (let next = from + 1; next < to; next++) {
    const value = values[next];
    let at = next;
    for (; at > from && values[at - 1] > value; at--) values[at] = values[at - 1];
    values[at] = value;
  }
}
