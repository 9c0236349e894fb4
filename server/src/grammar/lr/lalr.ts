import { BitMatrix } from '../../collections/bit-matrix';
import { closeOverEdges } from '../../collections/digraph';
import { groupPairs } from '../../collections/groups';
import { IntList } from '../../collections/int-list';
import { COMPLETE, type Shape } from '../shape';
import { firstTransitionFrom, type Automaton, type StateGraph, type StateId } from './automaton';
import { Gotos, readSets } from './gotos';

export interface LalrAutomaton extends Automaton {
  /** By goto, as `Gotos` numbers them: the tokens that can come after it. */
  readonly gotoFollows: BitMatrix;
}

/**
 * Adds lookaheads by DeRemer and Pennello (1982). A goto on A is followed by what it reads, and by what
 * follows each goto on B that it is "included" in: `B: α A γ` with γ nullable. A reduction applies on
 * what follows the gotos that it "looks back" to. The graph may have several states for one kernel.
 */
export function withLalrLookaheads(shape: Shape, graph: StateGraph): LalrAutomaton {
  const gotos = new Gotos(shape, graph);
  const relations = new Relations(shape, graph, gotos);
  for (let state = 0; state < graph.stateCount; state++) relations.addFrom(state);

  const gotoFollows = readSets(shape, graph, gotos);
  closeOverEdges(gotoFollows, groupPairs(gotos.count, relations.inner.toArray(), relations.outer.toArray()));

  const lookaheads = new BitMatrix(graph.reductions.values.length, shape.terminalCount);
  const { values: lookbacks, length } = relations.lookbacks;
  for (let at = 0; at < length; at += 2) lookaheads.unite(lookbacks[at], gotoFollows, lookbacks[at + 1]);
  return { ...graph, lookaheads, gotoFollows };
}

/** Finds "includes" and "looks back" by walking each production from each state that predicts it. */
class Relations {
  /** Goto `inner[i]` is included in goto `outer[i]`. */
  readonly inner = new IntList();
  readonly outer = new IntList();
  /** Pairs of a reduction and a goto. */
  readonly lookbacks = new IntList();
  /** By item: only nullable symbols stand after the one at the dot. */
  private readonly endsProduction: Uint8Array;
  /** By symbol: the transition of the state being walked. Most productions are one symbol long. */
  private readonly transitionOn: Int32Array;

  constructor(
    private readonly shape: Shape,
    private readonly graph: StateGraph,
    private readonly gotos: Gotos,
  ) {
    const { itemSymbol, nullable } = shape;
    this.transitionOn = new Int32Array(shape.symbolCount);
    this.endsProduction = new Uint8Array(itemSymbol.length);
    for (let item = itemSymbol.length - 2; item >= 0; item--) {
      const next = itemSymbol[item + 1];
      this.endsProduction[item] = next === COMPLETE ? 1 : nullable[next] & this.endsProduction[item + 1];
    }
  }

  addFrom(state: StateId): void {
    const { gotos, transitionOn } = this;
    if (gotos.starts[state] === gotos.starts[state + 1]) return;
    const { starts, values: symbols } = this.graph.transitions;
    const { productionsOf } = this.shape;
    for (let transition = starts[state]; transition < starts[state + 1]; transition++) {
      transitionOn[symbols[transition]] = transition;
    }
    for (let goto = gotos.starts[state]; goto < gotos.starts[state + 1]; goto++) {
      const nonterminal = symbols[gotos.transitionOf(state, goto)];
      for (let at = productionsOf.starts[nonterminal]; at < productionsOf.starts[nonterminal + 1]; at++) {
        this.walk(state, goto, productionsOf.values[at]);
      }
    }
  }

  private walk(origin: StateId, goto: number, production: number): void {
    const { graph } = this;
    const { itemSymbol, terminalCount, firstItem } = this.shape;
    let state = origin;
    for (let item = firstItem[production]; itemSymbol[item] !== COMPLETE; item++) {
      const symbol = itemSymbol[item];
      const transition =
        state === origin ? this.transitionOn[symbol] : firstTransitionFrom(graph, state, symbol);
      if (symbol >= terminalCount && this.endsProduction[item]) {
        this.inner.push(this.gotos.ofTransition(state, transition));
        this.outer.push(goto);
      }
      state = graph.targets[transition];
    }
    let reduction = graph.reductions.starts[state];
    while (graph.reductions.values[reduction] !== production) reduction++;
    this.lookbacks.push(reduction);
    this.lookbacks.push(goto);
  }
}
