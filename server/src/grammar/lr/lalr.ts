import { BitMatrix } from '../../collections/bit-matrix';
import { group } from '../../collections/groups';
import type { Variable } from '../../collections/set-equations';
import type { Limits } from '../../text/limits';
import { visitInSlices, STEPS_PER_SLICE, type Task } from '../../text/task';
import type { SymbolId } from '../ids';
import type { Item, Shape } from '../shape';
import { Automaton, type StateId } from './automaton';
import { LalrEquations } from './lalr-equations';
import { buildLr0, type Lr0States } from './lr0';
import { Lr0Graph } from './lr0-graph';

export class LalrAutomaton extends Automaton {
  constructor(
    readonly states: Lr0States,
    private readonly equations: LalrEquations,
    lookaheads: BitMatrix,
  ) {
    super(new Lr0Graph(states), lookaheads);
  }

  /** A row for each item of the state's kernel. */
  kernelLookaheads(state: StateId): BitMatrix {
    const kernel = group(this.kernels, state);
    const rows = new BitMatrix(kernel.length, this.lookaheads.columns);
    kernel.forEach((item, row) => this.equations.sets.addTo(rows, row, this.variableOf(state, item)));
    return rows;
  }

  /** Whether some path to the state gives an item of its kernel that lookahead. */
  isKernelLookahead(state: StateId, item: Item, token: SymbolId): boolean {
    return this.equations.sets.has(this.variableOf(state, item), token);
  }

  private variableOf(state: StateId, item: Item): Variable {
    return this.equations.ofKernel(state, this.states.trie.prefixOf[item]);
  }
}

/** Throws `LimitExceeded`. */
export function* buildLalr(shape: Shape, limits: Limits): Task<LalrAutomaton> {
  const states = yield* buildLr0(shape, limits);
  const equations = new LalrEquations(states);
  yield* visitInSlices(states.trie.count, STEPS_PER_SLICE / 4, (from, to) =>
    equations.addFirstSets(from, to),
  );
  for (let state = 0; (state = equations.addStatesFrom(state)) < states.count;) yield;
  while (!equations.sets.solve(STEPS_PER_SLICE / 2)) yield;
  const lookaheads = new BitMatrix(states.reductions.length, shape.terminalCount);
  yield* visitInSlices(lookaheads.rows, (4 * STEPS_PER_SLICE) / lookaheads.wordsPerRow, (from, to) =>
    equations.copyLookaheads(lookaheads, from, to),
  );
  return new LalrAutomaton(states, equations, lookaheads);
}
