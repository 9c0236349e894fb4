import { BitMatrix } from '../../collections/bit-matrix';
import { closeOverEdges } from '../../collections/digraph';
import { group, groupPairs, ownersOf, type Groups } from '../../collections/groups';
import type { SymbolId } from '../grammar';
import { completeItem, dotOf, type Item, type Shape } from '../shape';
import type { StateId } from './automaton';
import { Gotos, readSets } from './gotos';
import type { LalrAutomaton } from './lalr';

/** A kernel item's place in its state's kernel, from 0. */
export type KernelIndex = number;

/** Where an item of a state gets one lookahead token: from the state itself, or from these kernel items. */
export type Contribution = 'always' | readonly KernelIndex[];

/**
 * How lookaheads pass from state to state in the LR(0) automaton, after Denny and Malloy (2010). An item's
 * lookaheads are those that its state gives it on every path, and those of some kernel items, which depend
 * on the path. Followed forward this gives LR(1) states; backward, the paths on which a token follows.
 */
export class LookaheadFlow {
  readonly gotos: Gotos;
  readonly predecessors: Groups;
  /** By goto: the tokens that follow it on every path. */
  private readonly alwaysFollows: BitMatrix;
  /** By goto: the kernel items whose lookaheads follow it too. */
  private readonly followKernelItems: BitMatrix;
  /** By index into `kernels.values`: the item's lookaheads over all paths, filled on demand. */
  private readonly kernelLookaheads: BitMatrix;
  private readonly isFilled: Uint8Array;

  constructor(
    readonly shape: Shape,
    readonly lalr: LalrAutomaton,
    /** See `blindSpotStart`. */
    private readonly blindFrom: Item = Infinity,
  ) {
    const { kernels, transitions, targets, stateCount } = lalr;
    const gotos = (this.gotos = new Gotos(shape, lalr));
    let largestKernel = 0;
    for (let state = 0; state < stateCount; state++) {
      largestKernel = Math.max(largestKernel, kernels.starts[state + 1] - kernels.starts[state]);
    }
    this.predecessors = groupPairs(stateCount, targets, ownersOf(transitions));
    this.alwaysFollows = readSets(shape, lalr, gotos);
    this.followKernelItems = new BitMatrix(gotos.count, largestKernel);
    const withinState = this.findFollowKernelItems();
    closeOverEdges(this.alwaysFollows, withinState);
    closeOverEdges(this.followKernelItems, withinState);
    // The blind spot can add an edge that reading through empty symbols did not already cover.
    if (blindFrom !== Infinity) this.closeThroughEmpty(withinState);
    this.kernelLookaheads = new BitMatrix(kernels.values.length, shape.terminalCount);
    this.isFilled = new Uint8Array(kernels.values.length);
  }

  kernel(state: StateId): Int32Array {
    return group(this.lalr.kernels, state);
  }

  /** Adds the lookaheads of an item of `state` to a row, given those of the state's kernel. */
  addLookaheads(into: BitMatrix, row: number, state: StateId, item: Item, ofKernel: BitMatrix): void {
    const goto = this.predictingGoto(state, item);
    if (goto < 0) return void into.unite(row, ofKernel, this.kernel(state).indexOf(item));
    into.unite(row, this.alwaysFollows, goto);
    for (const kernelItem of this.followKernelItems.members(goto)) into.unite(row, ofKernel, kernelItem);
  }

  /** An empty list means that no path gives the item this token. */
  contributionOf(state: StateId, item: Item, token: SymbolId): Contribution {
    const goto = this.predictingGoto(state, item);
    if (goto >= 0 && this.alwaysFollows.has(goto, token)) return 'always';
    const candidates = goto < 0 ? [this.kernel(state).indexOf(item)] : this.followKernelItems.members(goto);
    return candidates.filter((index) => this.kernelLookaheads.has(this.filledSlot(state, index), token));
  }

  /** What a state's contribution comes to in one of its predecessors. */
  contributionBefore(
    contribution: Contribution,
    state: StateId,
    predecessor: StateId,
    token: SymbolId,
  ): Contribution {
    if (contribution === 'always') return contribution;
    const kernel = this.kernel(state);
    const earlier = new Set<KernelIndex>();
    for (const index of contribution) {
      const part = this.contributionOf(predecessor, kernel[index] - 1, token);
      if (part === 'always') return part;
      for (const kernelItem of part) earlier.add(kernelItem);
    }
    return [...earlier].sort((a, b) => a - b);
  }

  /** The goto on the item's own nonterminal, or -1 for a kernel item. */
  private predictingGoto(state: StateId, item: Item): number {
    const { shape } = this;
    const lhs = shape.lhs[shape.itemProduction[item]];
    return dotOf(shape, item) > 0 || lhs === shape.terminalCount ? -1 : this.gotos.find(state, lhs);
  }

  /** Marks the direct kernel items, and returns the edges from a goto to those of its state that it ends. */
  private findFollowKernelItems(): Groups {
    const { shape, lalr, gotos } = this;
    const inner: number[] = [];
    const outer: number[] = [];
    for (let state = 0; state < lalr.stateCount; state++) {
      for (let goto = gotos.starts[state]; goto < gotos.starts[state + 1]; goto++) {
        for (const next of this.kernel(lalr.targets[gotos.transitionOf(state, goto)])) {
          const end = Math.min(completeItem(shape, shape.itemProduction[next]), this.blindFrom);
          if (next > end || !shape.itemSymbol.subarray(next, end).every((symbol) => shape.nullable[symbol]))
            continue;
          const predicting = this.predictingGoto(state, next - 1);
          if (predicting < 0) this.followKernelItems.add(goto, this.kernel(state).indexOf(next - 1));
          else {
            inner.push(goto);
            outer.push(predicting);
          }
        }
      }
    }
    return groupPairs(gotos.count, inner, outer);
  }

  private closeThroughEmpty(withinState: Groups): void {
    const { shape, lalr, gotos } = this;
    const from: number[] = [];
    const to: number[] = [];
    for (let state = 0; state < lalr.stateCount; state++) {
      for (let goto = gotos.starts[state]; goto < gotos.starts[state + 1]; goto++) {
        const target = lalr.targets[gotos.transitionOf(state, goto)];
        const empty = group(lalr.transitions, target).filter((symbol) => shape.nullable[symbol]);
        const past = empty.map((symbol) => gotos.find(target, symbol));
        for (const other of [...group(withinState, goto), ...past]) {
          from.push(goto);
          to.push(other);
        }
      }
    }
    closeOverEdges(this.alwaysFollows, groupPairs(gotos.count, from, to));
  }

  // Walks back to the states that predict the item, whose gotos LALR has already solved.
  private filledSlot(state: StateId, index: KernelIndex): number {
    const slot = this.lalr.kernels.starts[state] + index;
    if (this.isFilled[slot]) return slot;
    this.isFilled[slot] = 1;
    const item = this.lalr.kernels.values[slot];
    const dot = dotOf(this.shape, item);
    let origins = new Set([state]);
    for (let step = 0; step < dot; step++) {
      origins = new Set([...origins].flatMap((origin) => [...group(this.predecessors, origin)]));
    }
    for (const origin of origins) {
      const goto = this.predictingGoto(origin, item - dot);
      if (goto >= 0) this.kernelLookaheads.unite(slot, this.lalr.gotoFollows, goto);
    }
    return slot;
  }
}
