import { IntList } from '../../collections/int-list';
import { STEPS_PER_SLICE } from '../../text/task';
import type { SymbolId } from '../grammar';
import { COMPLETE, type Shape } from '../shape';
import { firstTransitionFrom, reductionOf, type StateGraph, type StateId } from './automaton';
import type { Gotos } from './gotos';

/** Small enough that one odd production seldom spoils a bundle, and large enough to save most walks. */
const BUNDLE_SIZE = 16;

/**
 * Finds "includes" and "looks back" by walking each production from each state that predicts it.
 *
 * After its first step, a walk no longer depends on where it began. So a nonterminal's productions go in
 * bundles, and gotos from which a bundle's first steps are the same share its walks. Such a bundle is a node
 * of the relations, numbered after the gotos, and is included in each goto that shares it.
 */
export class Relations {
  /** Node `inner[i]` is included in node `outer[i]`. */
  readonly inner = new IntList();
  readonly outer = new IntList();
  /** Reduction `reductions[i]` looks back to node `origins[i]`. */
  readonly reductions = new IntList();
  readonly origins = new IntList();
  nodeCount: number;

  private steps = 0;
  /** By item: only nullable symbols stand after the one at the dot. */
  private readonly endsProduction: Uint8Array;
  /** By symbol: the transition of the state in hand. */
  private readonly transitionOn: Int32Array;
  /** The next three arrays go by place in `productionsOf`. A bundle's node is at the place of its first production. */
  private readonly firstSymbols: Int32Array;
  private readonly latestFirstSteps: Int32Array;
  private readonly latestNodes: Int32Array;

  constructor(
    private readonly shape: Shape,
    private readonly graph: StateGraph,
    private readonly gotos: Gotos,
  ) {
    const { itemSymbol, nullable, productionsOf, firstItem } = shape;
    this.nodeCount = gotos.count;
    this.transitionOn = new Int32Array(shape.symbolCount);
    this.firstSymbols = productionsOf.values.map((production) => itemSymbol[firstItem[production]]);
    this.latestFirstSteps = new Int32Array(productionsOf.values.length);
    this.latestNodes = new Int32Array(productionsOf.values.length);
    this.endsProduction = new Uint8Array(itemSymbol.length);
    for (let item = itemSymbol.length - 2; item >= 0; item--) {
      const next = itemSymbol[item + 1];
      this.endsProduction[item] = next === COMPLETE ? 1 : nullable[next] & this.endsProduction[item + 1];
    }
  }

  /** Returns the first state that is still to do. */
  addSliceFrom(first: StateId): StateId {
    let state = first;
    for (this.steps = 0; state < this.graph.stateCount && this.steps < STEPS_PER_SLICE;)
      this.addFrom(state++);
    return state;
  }

  private addFrom(state: StateId): void {
    const { gotos, transitionOn } = this;
    if (gotos.starts[state] === gotos.starts[state + 1]) return;
    const { starts, values: symbols } = this.graph.transitions;
    const places = this.shape.productionsOf.starts;
    for (let transition = starts[state], end = starts[state + 1]; transition < end; transition++)
      transitionOn[symbols[transition]] = transition;
    for (let goto = gotos.starts[state]; goto < gotos.starts[state + 1]; goto++) {
      const nonterminal = symbols[gotos.transitionOf(state, goto)];
      const end = places[nonterminal + 1];
      for (let from = places[nonterminal]; from < end; from += BUNDLE_SIZE)
        this.addBundle(state, goto, from, Math.min(from + BUNDLE_SIZE, end));
      this.steps += end - places[nonterminal];
    }
  }

  private addBundle(state: StateId, goto: number, from: number, to: number): void {
    const { firstSymbols, latestFirstSteps, transitionOn } = this;
    const { targets } = this.graph;
    const { terminalCount } = this.shape;
    let isNew = false;
    for (let at = from; at < to; at++) {
      const symbol = firstSymbols[at];
      if (symbol === COMPLETE || symbol >= terminalCount) this.addFirstStep(state, goto, at, symbol);
      if (symbol === COMPLETE) continue;
      const target = targets[transitionOn[symbol]];
      if (target === latestFirstSteps[at]) continue;
      latestFirstSteps[at] = target;
      isNew = true;
    }
    if (isNew) {
      this.latestNodes[from] = this.nodeCount++;
      for (let at = from; at < to; at++)
        if (firstSymbols[at] !== COMPLETE) this.walk(this.latestNodes[from], at);
    }
    // Node 0 is a goto, so it stands for none: all of the bundle is empty.
    if (this.latestNodes[from] > 0) this.include(this.latestNodes[from], goto);
  }

  /** What happens in the predicting state itself, and so cannot be shared. */
  private addFirstStep(state: StateId, goto: number, place: number, symbol: SymbolId): void {
    const production = this.shape.productionsOf.values[place];
    if (symbol === COMPLETE) this.lookBack(state, production, goto);
    else if (this.endsProduction[this.shape.firstItem[production]])
      this.include(this.gotos.ofTransition(state, this.transitionOn[symbol]), goto);
  }

  private walk(node: number, place: number): void {
    const { graph } = this;
    const { itemSymbol, terminalCount, firstItem, productionsOf } = this.shape;
    const production = productionsOf.values[place];
    let state = this.latestFirstSteps[place];
    for (let item = firstItem[production] + 1; itemSymbol[item] !== COMPLETE; item++) {
      const transition = firstTransitionFrom(graph, state, itemSymbol[item]);
      if (itemSymbol[item] >= terminalCount && this.endsProduction[item])
        this.include(this.gotos.ofTransition(state, transition), node);
      state = graph.targets[transition];
      this.steps++;
    }
    this.lookBack(state, production, node);
  }

  private include(inner: number, outer: number): void {
    this.inner.push(inner);
    this.outer.push(outer);
  }

  private lookBack(state: StateId, production: number, origin: number): void {
    this.reductions.push(reductionOf(this.graph, state, production));
    this.origins.push(origin);
  }
}
