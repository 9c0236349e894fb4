import { BitMatrix } from '../../collections/bit-matrix';
import { closeOverEdges } from '../../collections/digraph';
import { groupPairs, type Groups } from '../../collections/groups';
import { IntList } from '../../collections/int-list';
import { SequenceInterner } from '../../collections/sequence-interner';
import { STEPS_PER_SLICE, type Task } from '../../text/task';
import { COMPLETE, type Shape } from '../shape';
import { firstTransitionFrom, reductionOf, type Automaton, type StateGraph, type StateId } from './automaton';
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
export function* withLalrLookaheads(shape: Shape, graph: StateGraph): Task<LalrAutomaton> {
  const gotos = new Gotos(shape, graph);
  const relations = new Relations(shape, graph, gotos);
  for (let state = 0; (state = relations.addSliceFrom(state)) < graph.stateCount;) yield;

  const gotoFollows = readSets(shape, graph, gotos);
  closeOverEdges(gotoFollows, groupPairs(gotos.count, relations.inner.toArray(), relations.outer.toArray()));
  if (relations.lookbacks.values.length > STEPS_PER_SLICE) yield;
  return { ...graph, lookaheads: gather(graph, gotoFollows, relations.lookbacks), gotoFollows };
}

/**
 * Hundreds of keywords look back to the same thousand gotos, most of which have equal follows. Taking those
 * together lets each reduction skip all but the first.
 */
function gather(
  graph: StateGraph,
  gotoFollows: BitMatrix,
  { starts, values: reductions }: Groups,
): BitMatrix {
  const { words, wordsPerRow, rows, columns } = gotoFollows;
  const distinct = new SequenceInterner();
  const gotos = new Int32Array(rows).map((_, goto) => goto);
  const followOf = gotos.map((goto) => distinct.intern(words, goto * wordsPerRow, (goto + 1) * wordsPerRow));
  const lookaheads = new BitMatrix(graph.reductions.values.length, columns);
  const lastFollow = new Int32Array(lookaheads.rows).fill(-1);
  for (const goto of groupPairs(distinct.count, followOf, gotos).values) {
    const follow = followOf[goto];
    for (let at = starts[goto], end = starts[goto + 1]; at < end; at++) {
      if (lastFollow[reductions[at]] === follow) continue;
      lastFollow[reductions[at]] = follow;
      lookaheads.unite(reductions[at], gotoFollows, goto);
    }
  }
  return lookaheads;
}

/** Finds "includes" and "looks back" by walking each production from each state that predicts it. */
class Relations {
  /** Goto `inner[i]` is included in goto `outer[i]`. */
  readonly inner = new IntList();
  readonly outer = new IntList();
  /** By goto: the reduction that each of its productions ends in. */
  readonly lookbacks: Groups;
  /** By item: only nullable symbols stand after the one at the dot. */
  private readonly endsProduction: Uint8Array;
  /** By symbol: the transition of the state being walked. Most productions are one symbol long. */
  private readonly transitionOn: Int32Array;

  constructor(
    private readonly shape: Shape,
    private readonly graph: StateGraph,
    private readonly gotos: Gotos,
  ) {
    const { itemSymbol, nullable, productionsOf } = shape;
    const starts = new Int32Array(gotos.count + 1);
    for (let state = 0; state < graph.stateCount; state++) {
      for (let goto = gotos.starts[state]; goto < gotos.starts[state + 1]; goto++) {
        const nonterminal = graph.transitions.values[gotos.transitionOf(state, goto)];
        starts[goto + 1] =
          starts[goto] + productionsOf.starts[nonterminal + 1] - productionsOf.starts[nonterminal];
      }
    }
    this.lookbacks = { starts, values: new Int32Array(starts[gotos.count]) };
    this.transitionOn = new Int32Array(shape.symbolCount);
    this.endsProduction = new Uint8Array(itemSymbol.length);
    for (let item = itemSymbol.length - 2; item >= 0; item--) {
      const next = itemSymbol[item + 1];
      this.endsProduction[item] = next === COMPLETE ? 1 : nullable[next] & this.endsProduction[item + 1];
    }
  }

  /** Returns the first state that is still to do. */
  addSliceFrom(first: StateId): StateId {
    const walksBefore = (state: StateId) => this.lookbacks.starts[this.gotos.starts[state]];
    let state = first;
    while (state < this.graph.stateCount && walksBefore(state) < walksBefore(first) + STEPS_PER_SLICE)
      this.addFrom(state++);
    return state;
  }

  private addFrom(state: StateId): void {
    const { gotos, transitionOn } = this;
    if (gotos.starts[state] === gotos.starts[state + 1]) return;
    const { starts, values: symbols } = this.graph.transitions;
    const { productionsOf } = this.shape;
    for (let transition = starts[state]; transition < starts[state + 1]; transition++) {
      transitionOn[symbols[transition]] = transition;
    }
    for (let goto = gotos.starts[state]; goto < gotos.starts[state + 1]; goto++) {
      const nonterminal = symbols[gotos.transitionOf(state, goto)];
      let lookback = this.lookbacks.starts[goto];
      for (let at = productionsOf.starts[nonterminal]; at < productionsOf.starts[nonterminal + 1]; at++) {
        this.lookbacks.values[lookback++] = this.walk(state, goto, productionsOf.values[at]);
      }
    }
  }

  /** Returns the reduction at the end. */
  private walk(origin: StateId, goto: number, production: number): number {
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
    return reductionOf(graph, state, production);
  }
}
