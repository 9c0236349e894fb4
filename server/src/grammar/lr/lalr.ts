import { BitMatrix } from '../../collections/bit-matrix';
import { closeOverEdges } from '../../collections/digraph';
import { groupPairs } from '../../collections/groups';
import { visitInSlices, STEPS_PER_SLICE, type Task } from '../../text/task';
import type { Shape } from '../shape';
import type { Automaton, StateGraph } from './automaton';
import { Gotos, readSets } from './gotos';
import { Relations } from './lalr-relations';

export interface LalrAutomaton extends Automaton {
  /** By goto, as `Gotos` numbers them: the tokens that can come after it. More rows follow those. */
  readonly gotoFollows: BitMatrix;
}

/**
 * Adds lookaheads by DeRemer and Pennello (1982). A goto on A is followed by what it reads, and by what
 * follows each goto on B that it is "included" in: `B: α A γ` with γ nullable. A reduction applies on
 * what follows the gotos that it "looks back" to. The graph may have several states for one kernel.
 */
export function* addLalrLookaheads(shape: Shape, graph: StateGraph): Task<LalrAutomaton> {
  const gotos = new Gotos(shape, graph);
  const relations = new Relations(shape, graph, gotos);
  for (let state = 0; (state = relations.addSliceFrom(state)) < graph.stateCount;) yield;

  const { nodeCount, inner, outer, reductions, origins } = relations;
  const gotoFollows = readSets(shape, graph, gotos, nodeCount);
  closeOverEdges(gotoFollows, groupPairs(nodeCount, inner.toArray(), outer.toArray()));

  const lookaheads = new BitMatrix(graph.reductions.values.length, shape.terminalCount);
  yield* visitInSlices(reductions.length, (16 * STEPS_PER_SLICE) / lookaheads.wordsPerRow, (from, to) => {
    for (let at = from; at < to; at++)
      lookaheads.unite(reductions.values[at], gotoFollows, origins.values[at]);
  });
  return { ...graph, lookaheads, gotoFollows };
}
