import type { BitMatrix } from '../../collections/bit-matrix';
import { accumulate, group, type Groups } from '../../collections/groups';
import { firstAtOrAfter } from '../../collections/last-at-or-before';
import { SetEquations, type StoredSet } from '../../collections/set-equations';
import { STEPS_PER_SLICE, visitByWeight, type Task } from '../../text/task';
import type { SymbolId } from '../grammar';
import { COMPLETE, dotOf, type Item, type Shape } from '../shape';
import type { StateId, TransitionList } from './automaton';
import { Gotos } from './gotos';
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
  readonly largestKernel: number;
  private readonly kernels: Groups;
  private readonly gotos: Gotos;
  /** By goto: the tokens that follow it on every path. Then by state: those that it can shift next. */
  private readonly alwaysFollows: SetEquations;
  /** By goto: the kernel items whose lookaheads follow it too. */
  private readonly followKernelItems: SetEquations;
  private readonly kernelItemSets: StoredSet[] = [];
  /** By item: lookaheads pass through all that stands after its dot. */
  private readonly isTransparent: Uint8Array;

  /** For `blindFrom`, see `blindSpotStart`. */
  static *build(shape: Shape, lalr: LalrAutomaton, blindFrom: Item = Infinity): Task<LookaheadFlow> {
    yield* lalr.complete();
    const predecessors = yield* findPredecessors(lalr.graph.listed);
    yield;
    const flow = new LookaheadFlow(shape, lalr, predecessors, blindFrom);
    yield;
    yield* visitByWeight(flow.gotos.starts, STEPS_PER_SLICE / 40, (state) => flow.addGotos(state));
    yield* visitByWeight(lalr.transitions.starts, STEPS_PER_SLICE, (state) => flow.addReads(state));
    for (const sets of [flow.alwaysFollows, flow.followKernelItems]) {
      sets.demandAll();
      do yield;
      while (!sets.solve(STEPS_PER_SLICE));
    }
    return flow;
  }

  private constructor(
    readonly shape: Shape,
    readonly lalr: LalrAutomaton,
    readonly predecessors: Groups,
    private readonly blindFrom: Item,
  ) {
    const { starts } = (this.kernels = lalr.kernels);
    this.gotos = new Gotos(shape, lalr.graph.listed);
    this.largestKernel = 0;
    for (let state = 0; state < lalr.stateCount; state++)
      this.largestKernel = Math.max(this.largestKernel, starts[state + 1] - starts[state]);
    this.alwaysFollows = new SetEquations(shape.terminalCount, this.gotos.count + lalr.stateCount);
    this.followKernelItems = new SetEquations(this.largestKernel, this.gotos.count);
    this.isTransparent = new Uint8Array(shape.itemSymbol.length);
    for (let item = Math.min(shape.itemSymbol.length - 1, blindFrom); item >= 0; item--) {
      const symbol = shape.itemSymbol[item];
      const isEnd = symbol === COMPLETE || item === blindFrom;
      this.isTransparent[item] = isEnd ? 1 : shape.nullable[symbol] & this.isTransparent[item + 1];
    }
  }

  kernel(state: StateId): Int32Array {
    return group(this.kernels, state);
  }

  /** Adds the lookaheads of an item of `state` to a row, given those of the state's kernel. */
  addLookaheads(into: BitMatrix, row: number, state: StateId, item: Item, ofKernel: BitMatrix): void {
    const goto = this.predictingGoto(state, item);
    if (goto < 0) return void into.unite(row, ofKernel, this.kernelIndex(state, item));
    this.alwaysFollows.addTo(into, row, goto);
    for (const kernelItem of this.followKernelItems.members(goto)) into.unite(row, ofKernel, kernelItem);
  }

  /** An empty list means that no path gives the item this token. */
  contributionOf(state: StateId, item: Item, token: SymbolId): Contribution {
    const goto = this.predictingGoto(state, item);
    if (goto >= 0 && this.alwaysFollows.has(goto, token)) return 'always';
    const candidates = goto < 0 ? [this.kernelIndex(state, item)] : this.followKernelItems.members(goto);
    return candidates.filter((index) =>
      this.lalr.isKernelLookahead(state, this.kernelItem(state, index), token),
    );
  }

  /** What a state's contribution comes to in one of its predecessors. */
  contributionBefore(
    contribution: Contribution,
    state: StateId,
    predecessor: StateId,
    token: SymbolId,
  ): Contribution {
    if (contribution === 'always') return contribution;
    const earlier = new Set<KernelIndex>();
    for (const index of contribution) {
      const part = this.contributionOf(predecessor, this.kernelItem(state, index) - 1, token);
      if (part === 'always') return part;
      for (const kernelItem of part) earlier.add(kernelItem);
    }
    return [...earlier].sort((a, b) => a - b);
  }

  private kernelItem(state: StateId, index: KernelIndex): Item {
    return this.kernels.values[this.kernels.starts[state] + index];
  }

  private kernelIndex(state: StateId, item: Item): KernelIndex {
    const { starts, values } = this.kernels;
    return firstAtOrAfter(values, item, starts[state], starts[state + 1]) - starts[state];
  }

  /** The goto on the item's own nonterminal, or -1 for a kernel item. */
  private predictingGoto(state: StateId, item: Item): number {
    const { shape } = this;
    const lhs = shape.lhs[shape.itemProduction[item]];
    return dotOf(shape, item) > 0 || lhs === shape.terminalCount ? -1 : this.gotos.find(state, lhs);
  }

  /** A goto is followed by what its target can shift, and by what follows each item of its state that it can end. */
  private addGotos(state: StateId): void {
    const { gotos, kernels, alwaysFollows, followKernelItems } = this;
    const { targets } = this.lalr;
    for (let goto = gotos.starts[state]; goto < gotos.starts[state + 1]; goto++) {
      const target = targets[gotos.transitionOf(state, goto)];
      alwaysFollows.include(goto, gotos.count + target);
      // The blind spot can add an edge that reading through empty symbols does not already cover.
      if (this.blindFrom !== Infinity)
        for (const past of this.emptyGotos(target)) alwaysFollows.include(goto, past);
      for (let at = kernels.starts[target]; at < kernels.starts[target + 1]; at++) {
        if (!this.isTransparent[kernels.values[at]]) continue;
        const item = kernels.values[at] - 1;
        const predicting = this.predictingGoto(state, item);
        if (predicting < 0) followKernelItems.includeSet(goto, this.setOfOnly(this.kernelIndex(state, item)));
        else {
          alwaysFollows.include(goto, predicting);
          followKernelItems.include(goto, predicting);
        }
      }
    }
  }

  /** The tokens that can be shifted after a goto to the state, with only empty nonterminals between. */
  private addReads(state: StateId): void {
    const { shape, gotos, alwaysFollows } = this;
    if (state === 0 || shape.itemSymbol[this.kernelItem(state, 0) - 1] < shape.terminalCount) return;
    const { transitions, targets } = this.lalr;
    const shifted = alwaysFollows.addSet();
    const end = gotos.transitionOf(state, gotos.starts[state]);
    for (let at = transitions.starts[state]; at < end; at++) {
      const members = shape.members[transitions.values[at]];
      if (members) for (const member of members) alwaysFollows.addMember(shifted, member);
      else alwaysFollows.addMember(shifted, transitions.values[at]);
    }
    alwaysFollows.includeSet(gotos.count + state, shifted);
    for (const goto of this.emptyGotos(state))
      alwaysFollows.include(gotos.count + state, gotos.count + targets[gotos.transitionOf(state, goto)]);
  }

  /** The state's gotos on nullable symbols. */
  private emptyGotos(state: StateId): number[] {
    const { gotos } = this;
    const symbols = this.lalr.transitions.values;
    const found: number[] = [];
    for (let goto = gotos.starts[state]; goto < gotos.starts[state + 1]; goto++)
      if (this.shape.nullable[symbols[gotos.transitionOf(state, goto)]]) found.push(goto);
    return found;
  }

  private setOfOnly(index: KernelIndex): StoredSet {
    const { kernelItemSets, followKernelItems } = this;
    while (kernelItemSets.length <= index) {
      const set = followKernelItems.addSet();
      followKernelItems.addMember(set, kernelItemSets.push(set) - 1);
    }
    return kernelItemSets[index];
  }
}

/** By state: those that lead to it, ascending. */
function* findPredecessors({ transitions, targets }: TransitionList): Task<Groups> {
  const starts = new Int32Array(transitions.starts.length);
  const values = new Int32Array(targets.length);
  yield* visitByWeight(transitions.starts, 2 * STEPS_PER_SLICE, (state) => {
    for (let at = transitions.starts[state]; at < transitions.starts[state + 1]; at++)
      starts[targets[at] + 1]++;
  });
  const next = accumulate(starts).slice();
  yield* visitByWeight(transitions.starts, STEPS_PER_SLICE, (state) => {
    for (let at = transitions.starts[state]; at < transitions.starts[state + 1]; at++)
      values[next[targets[at]]++] = state;
  });
  return { starts, values };
}
