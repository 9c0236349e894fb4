import { BitMatrix } from '../../collections/bit-matrix';
import { group, type Groups } from '../../collections/groups';
import { Budget } from '../../text/budget';
import type { Limits } from '../../text/limits';
import { STEPS_PER_SLICE, visitByWeight, type Task } from '../../text/task';
import type { SymbolId } from '../ids';
import { completeItem } from '../shape';
import { Automaton, successorIn, type StateGraph, type StateId, type TransitionList } from './automaton';
import type { LookaheadFlow } from './lookahead-flow';
import { checkSize } from './lr0';

const STEPS_PER_PAUSE = STEPS_PER_SLICE / 4;

/**
 * An LR(0) automaton while its states are being split. Each state keeps its number, and copies are
 * numbered after them all, as in Bison.
 */
export class SplitStates {
  /** By state: the LR(0) state that it copies. */
  readonly cores: StateId[] = [];
  /** By state: where its transitions lead, in the order of its core's. */
  readonly targets: Int32Array[] = [];
  /** By state: a row for each kernel item. Missing until a path has reached the state. */
  readonly lookaheads: (BitMatrix | undefined)[] = [];
  /** No lookaheads for any kernel. It is shared, so it must stay empty. */
  readonly none: BitMatrix;
  /** Paces the construction. A step is one item or transition. */
  readonly pace = new Budget({ stepsPerPause: STEPS_PER_PAUSE });
  private transitionCount: number;

  static *build(flow: LookaheadFlow, limits: Limits): Task<SplitStates> {
    const states = new SplitStates(flow, limits);
    const { transitions, targets } = flow.lalr;
    const copies = { starts: transitions.starts, values: new Int32Array(targets.length) };
    yield* visitByWeight(transitions.starts, STEPS_PER_SLICE, (state) => {
      const copy = group(copies, state);
      copy.set(targets.subarray(copies.starts[state], copies.starts[state + 1]));
      states.cores.push(state);
      states.targets.push(copy);
      states.lookaheads.push(state === 0 ? states.none : undefined);
    });
    return states;
  }

  private constructor(
    private readonly flow: LookaheadFlow,
    private readonly limits: Limits,
  ) {
    this.none = new BitMatrix(flow.largestKernel, flow.shape.terminalCount);
    this.transitionCount = flow.lalr.graph.transitionCount;
  }

  copy(state: StateId, lookaheads: BitMatrix): StateId {
    this.transitionCount += this.targets[state].length;
    checkSize(this.cores.length + 1, this.transitionCount, this.limits);
    this.targets.push(this.targets[state].slice());
    this.lookaheads.push(lookaheads);
    return this.cores.push(this.cores[state]) - 1;
  }

  lookaheadsOf(state: StateId): BitMatrix {
    return this.lookaheads[state] ?? this.none;
  }

  /** An empty row for each kernel item. */
  newLookaheads(core: StateId): BitMatrix {
    return new BitMatrix(this.kernelSize(core), this.flow.shape.terminalCount);
  }

  kernelSize(core: StateId): number {
    const { starts } = this.flow.lalr.kernels;
    return starts[core + 1] - starts[core];
  }

  /** Sets the first rows of `into` to the lookaheads that `state` hands to the kernel of a successor. */
  propagate(state: StateId, targetCore: StateId, into: BitMatrix, flow = this.flow): void {
    const { starts, values: items } = flow.lalr.kernels;
    const size = this.kernelSize(targetCore);
    const own = this.lookaheadsOf(state);
    into.words.fill(0, 0, size * into.wordsPerRow);
    for (let row = 0; row < size; row++)
      flow.addLookaheads(into, row, this.cores[state], items[starts[targetCore] + row] - 1, own);
    this.pace.spend(size);
  }

  /** The reductions get their lookaheads from those of the kernels, or if a state has none, from LALR(1). */
  *toAutomaton(flow = this.flow): Task<Automaton> {
    const { shape, lalr } = flow;
    const cores = Int32Array.from(this.cores);
    const graph = yield* this.toGraph(cores);
    const { starts, values: productions } = graph.reductions;
    const lookaheads = new BitMatrix(productions.length, shape.terminalCount);
    yield* visitByWeight(starts, STEPS_PER_PAUSE, (state) => {
      const [core, ofKernel] = [cores[state], this.lookaheads[state]];
      for (let at = starts[state]; at < starts[state + 1]; at++) {
        if (ofKernel)
          flow.addLookaheads(lookaheads, at, core, completeItem(shape, productions[at]), ofKernel);
        else lookaheads.unite(at, lalr.lookaheads, lalr.reductions.starts[core] + at - starts[state]);
      }
    });
    return new Automaton(graph, lookaheads, cores);
  }

  private *toGraph(cores: Int32Array): Task<StateGraph> {
    const { lalr } = this.flow;
    const transitions = yield* ofCores(lalr.transitions, cores);
    const targets = new Int32Array(this.transitionCount);
    yield* visitByWeight(transitions.starts, STEPS_PER_SLICE, (state) =>
      targets.set(this.targets[state], transitions.starts[state]),
    );
    const [kernels, reductions] = [
      yield* ofCores(lalr.kernels, cores),
      yield* ofCores(lalr.reductions, cores),
    ];
    return new SplitGraph(lalr.graph, cores, kernels, reductions, { transitions, targets });
  }
}

class SplitGraph implements StateGraph {
  readonly stateCount: number;
  readonly transitionCount: number;

  constructor(
    private readonly unsplit: StateGraph,
    private readonly cores: Int32Array,
    readonly kernels: Groups,
    readonly reductions: Groups,
    readonly listed: TransitionList,
  ) {
    this.stateCount = cores.length;
    this.transitionCount = listed.targets.length;
  }

  // eslint-disable-next-line require-yield -- splitting has listed them already
  *listTransitions(): Task<TransitionList> {
    return this.listed;
  }

  successor(state: StateId, symbol: SymbolId): StateId {
    return successorIn(this.listed, state, symbol);
  }

  hasChoice(state: StateId): boolean {
    return this.unsplit.hasChoice(this.cores[state]);
  }

  copyShifts(state: StateId, words: Int32Array): void {
    this.unsplit.copyShifts(this.cores[state], words);
  }
}

/** For each state, the list of its core. */
function* ofCores(lists: Groups, cores: Int32Array): Task<Groups> {
  const starts = new Int32Array(cores.length + 1);
  cores.forEach(
    (core, state) => (starts[state + 1] = starts[state] + lists.starts[core + 1] - lists.starts[core]),
  );
  const values = new Int32Array(starts[cores.length]);
  yield;
  yield* visitByWeight(starts, STEPS_PER_SLICE / 2, (state) =>
    values.set(group(lists, cores[state]), starts[state]),
  );
  return { starts, values };
}
