import { BitMatrix } from '../../collections/bit-matrix';
import { followSets } from '../first-follow';
import type { Shape } from '../shape';
import { Automaton, type StateGraph } from './automaton';

/** SLR(1): a reduction applies on whatever can follow its nonterminal anywhere. */
export function withSlrLookaheads(shape: Shape, graph: StateGraph): Automaton {
  return withLookaheadsByLhs(shape, graph, followSets(shape));
}

/** LR(0): a reduction applies on every token that the rules use. */
export function withLr0Lookaheads(shape: Shape, graph: StateGraph): Automaton {
  const everything = new BitMatrix(shape.symbolCount, shape.terminalCount);
  for (let token = 0; token < shape.terminalCount; token++) {
    if (shape.reachable[token] && !shape.members[token]) everything.add(0, token);
  }
  for (let symbol = shape.terminalCount + 1; symbol < shape.symbolCount; symbol++)
    everything.unite(symbol, everything, 0);
  return withLookaheadsByLhs(shape, graph, everything);
}

function withLookaheadsByLhs(shape: Shape, graph: StateGraph, bySymbol: BitMatrix): Automaton {
  const productions = graph.reductions.values;
  const lookaheads = new BitMatrix(productions.length, shape.terminalCount);
  productions.forEach((production, reduction) =>
    lookaheads.unite(reduction, bySymbol, shape.lhs[production]),
  );
  return new Automaton(graph, lookaheads);
}
