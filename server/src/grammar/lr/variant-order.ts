import { group } from '../../collections/groups';
import { remembered } from '../../collections/memo';
import { Budget } from '../../text/budget';
import { STEPS_PER_SLICE, type Task } from '../../text/task';
import { END_OF_INPUT, type SymbolId, type TablePolicy } from '../grammar';
import { COMPLETE, completeItem, rhsLength, type Item, type Shape } from '../shape';
import { closure, stateItems, successor, type Automaton, type StateId } from './automaton';
import type { Inadequacy } from './decision';

// goyacc takes a state's items as it finds them: the kernel, and then each nonterminal's rules when it is first seen.

/** Only an empty production can be out of turn, since the others are all in the kernel. */
export function inItemOrder(shape: Shape, { kernels }: Automaton, inadequacies: Inadequacy[]): Inadequacy[] {
  const itemsOf = new Map<StateId, Item[]>();
  return inadequacies.map((inadequacy) => {
    const { state, reductions } = inadequacy;
    if (reductions.length < 2 || reductions.every(({ production }) => rhsLength(shape, production) > 0))
      return inadequacy;
    const items = remembered(itemsOf, state, () =>
      closure(shape, group(kernels, state)).filter((item) => shape.itemSymbol[item] === COMPLETE),
    );
    const byItem = new Map(reductions.map((reduce) => [completeItem(shape, reduce.production), reduce]));
    return { ...inadequacy, reductions: items.flatMap((item) => byItem.get(item) ?? []) };
  });
}

/** Breadth first, and each state's successors in the order of its items. */
export function* goyaccStates(shape: Shape, automaton: Automaton): Task<StateId[]> {
  const { transitions, targets } = yield* automaton.graph.listTransitions();
  const order = [0];
  const isFound = new Uint8Array(automaton.stateCount);
  /** By symbol: the new state that it leads to from the state in hand, or 0. */
  const newOn = new Int32Array(shape.symbolCount);
  const visit = (state: StateId) => {
    const symbols: SymbolId[] = [];
    for (let at = transitions.starts[state], end = transitions.starts[state + 1]; at < end; at++) {
      if (isFound[targets[at]]) continue;
      isFound[targets[at]] = 1;
      newOn[transitions.values[at]] = targets[at];
      symbols.push(transitions.values[at]);
    }
    const inOrder =
      symbols.length > 1
        ? stateItems(shape, automaton, state).map((item) => shape.itemSymbol[item])
        : symbols;
    for (const symbol of inOrder) {
      if (symbol === COMPLETE || newOn[symbol] === 0) continue;
      order.push(newOn[symbol]);
      newOn[symbol] = 0;
    }
  };
  const pace = new Budget({ stepsPerPause: STEPS_PER_SLICE });
  for (const state of order) {
    visit(state);
    if (pace.isDueAfter(1 + transitions.starts[state + 1] - transitions.starts[state])) yield;
  }
  return order;
}

/** The states of byacc's or goyacc's report, in its order. Both accept where Bison shifts the end of input. */
export function* variantStates(
  shape: Shape,
  automaton: Automaton,
  { variant }: TablePolicy,
): Task<StateId[]> {
  const states =
    variant === 'goyacc' ? yield* goyaccStates(shape, automaton) : [...Array(automaton.stateCount).keys()];
  const last = successor(automaton, successor(automaton, 0, shape.itemSymbol[0]), END_OF_INPUT);
  return states.filter((state) => state !== last);
}
