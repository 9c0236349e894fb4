import { BitMatrix } from '../../collections/bit-matrix';
import { group } from '../../collections/groups';
import type { Variable } from '../../collections/set-equations';
import type { Limits } from '../../text/limits';
import { SharedTask } from '../../text/shared-task';
import { runToEnd, STEPS_PER_SLICE, visitByWeight, visitInSlices, type Task } from '../../text/task';
import type { SymbolId } from '../ids';
import type { Item, Shape } from '../shape';
import { Automaton, type StateId } from './automaton';
import { LalrEquations } from './lalr-equations';
import { buildLr0, type Lr0States } from './lr0';
import { Lr0Graph } from './lr0-graph';

/** Throws `LimitExceeded`. */
export function* buildLalr(shape: Shape, limits: Limits): Task<LalrAutomaton> {
  const states = yield* buildLr0(shape, limits);
  const equations = new LalrEquations(states);
  yield* visitInSlices(states.trie.count, STEPS_PER_SLICE / 4, (from, to) =>
    equations.addFirstSets(from, to),
  );
  for (let state = 0; (state = equations.addStatesFrom(state)) < states.count;) yield;
  const lalr = new LalrAutomaton(states, equations);
  yield* lalr.fillRows(true);
  return lalr;
}

/** Finding conflicts takes the lookaheads of only the states with a choice. The others are solved on demand. */
export class LalrAutomaton extends Automaton {
  private readonly completion = new SharedTask(() => {
    this.equations.sets.demandAll();
    return this.fillRows(false);
  });
  /** Some token follows each useful nonterminal, wherever it stands. */
  private readonly isAlwaysFollowed: boolean;

  constructor(
    readonly states: Lr0States,
    private readonly equations: LalrEquations,
  ) {
    const { terminalCount, keepsUnproductiveRules, hasClasses } = states.trie.shape;
    super(new Lr0Graph(states), new BitMatrix(states.reductions.length, terminalCount));
    this.isAlwaysFollowed = !keepsUnproductiveRules && !hasClasses;
  }

  override *complete(): Task<void> {
    yield* this.completion.run();
    yield* this.graph.listTransitions();
  }

  override get lookaheads(): BitMatrix {
    if (!this.completion.isDone) runToEnd(this.completion.run());
    return this.choiceLookaheads;
  }

  override reducesOn(reduction: number, token: SymbolId): boolean {
    const { sets, ofReduction } = this.equations;
    sets.demand(ofReduction[reduction]);
    while (!sets.solve(STEPS_PER_SLICE));
    return sets.has(ofReduction[reduction], token);
  }

  override reducesOnSomeToken(reduction: number): boolean {
    if (!this.isAlwaysFollowed) return super.reducesOnSomeToken(reduction);
    const { lhs, terminalCount: accept } = this.states.trie.shape;
    return lhs[this.reductions.values[reduction]] !== accept;
  }

  /** A row for each item of the state's kernel. The lookaheads must be complete. */
  kernelLookaheads(state: StateId): BitMatrix {
    const kernel = group(this.kernels, state);
    const rows = new BitMatrix(kernel.length, this.lookaheads.columns);
    kernel.forEach((item, row) => this.equations.sets.addTo(rows, row, this.variableOf(state, item)));
    return rows;
  }

  /** Whether some path to the state gives an item of its kernel that lookahead. The lookaheads must be complete. */
  isKernelLookahead(state: StateId, item: Item, token: SymbolId): boolean {
    return this.equations.sets.has(this.variableOf(state, item), token);
  }

  /** Solves what was demanded, and fills the rows of the states that have a choice, or of those that have none. */
  *fillRows(withChoice: boolean): Task<void> {
    const { sets, ofReduction } = this.equations;
    const { starts } = this.reductions;
    while (!sets.solve(STEPS_PER_SLICE)) yield;
    yield* visitByWeight(starts, (8 * STEPS_PER_SLICE) / (8 + this.choiceLookaheads.wordsPerRow), (state) => {
      if (this.graph.hasChoice(state) !== withChoice) return;
      for (let at = starts[state]; at < starts[state + 1]; at++)
        sets.addTo(this.choiceLookaheads, at, ofReduction[at]);
    });
  }

  private variableOf(state: StateId, item: Item): Variable {
    return this.equations.ofKernel(state, this.states.trie.prefixOf[item]);
  }
}
