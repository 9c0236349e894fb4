import { BitMatrix } from '../../collections/bit-matrix';
import { closeOverEdges } from '../../collections/digraph';
import { groupPairs } from '../../collections/groups';
import type { SymbolId } from '../grammar';
import { addTokens, type Shape } from '../shape';
import { firstTransitionFrom, type StateGraph, type StateId } from './automaton';

/** Numbers the gotos, which are the transitions on nonterminals, without gaps. */
export class Gotos {
  /** The gotos of state `s` are numbered from `starts[s]` to `starts[s + 1]`. */
  readonly starts: Int32Array;
  readonly count: number;

  constructor(
    shape: Shape,
    private readonly graph: StateGraph,
  ) {
    this.starts = new Int32Array(graph.stateCount + 1);
    for (let state = 0; state < graph.stateCount; state++) {
      const count =
        graph.transitions.starts[state + 1] - firstTransitionFrom(graph, state, shape.terminalCount);
      this.starts[state + 1] = this.starts[state] + count;
    }
    this.count = this.starts[graph.stateCount];
  }

  // A state's gotos are the last of its transitions, so both numberings end together.
  ofTransition(state: StateId, transition: number): number {
    return this.starts[state + 1] - (this.graph.transitions.starts[state + 1] - transition);
  }

  transitionOf(state: StateId, goto: number): number {
    return this.graph.transitions.starts[state + 1] - (this.starts[state + 1] - goto);
  }

  /** The state must have a goto on the nonterminal. */
  find(state: StateId, nonterminal: SymbolId): number {
    return this.ofTransition(state, firstTransitionFrom(this.graph, state, nonterminal));
  }
}

/** By goto: the tokens that can be shifted after it, with only empty nonterminals between. */
export function readSets(shape: Shape, graph: StateGraph, gotos: Gotos, rows = gotos.count): BitMatrix {
  const { starts, values: symbols } = graph.transitions;
  // The set depends only on the state that the goto leads to, and there are fewer states than gotos.
  const byState = new BitMatrix(graph.stateCount, shape.terminalCount);
  const from: StateId[] = [];
  const to: StateId[] = [];
  for (let state = 1; state < graph.stateCount; state++) {
    const enteredOn = shape.itemSymbol[graph.kernels.values[graph.kernels.starts[state]] - 1];
    if (enteredOn < shape.terminalCount) continue;
    for (let transition = starts[state]; transition < starts[state + 1]; transition++) {
      const symbol = symbols[transition];
      if (symbol < shape.terminalCount) addTokens(shape, byState, state, symbol);
      else if (shape.nullable[symbol]) {
        from.push(state);
        to.push(graph.targets[transition]);
      }
    }
  }
  closeOverEdges(byState, groupPairs(graph.stateCount, from, to));

  const byGoto = new BitMatrix(rows, shape.terminalCount);
  for (let state = 0; state < graph.stateCount; state++) {
    for (let goto = gotos.starts[state]; goto < gotos.starts[state + 1]; goto++) {
      byGoto.unite(goto, byState, graph.targets[gotos.transitionOf(state, goto)]);
    }
  }
  return byGoto;
}
