import { group } from '../../collections/groups';
import { remembered } from '../../collections/memo';
import { END_OF_INPUT, type TablePolicy } from '../grammar';
import { COMPLETE, completeItem, rhsLength, type Item, type Shape } from '../shape';
import { closure, successor, type Automaton, type StateId } from './automaton';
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

export function goyaccStates(shape: Shape, automaton: Automaton): StateId[] {
  const found = new Set([0]);
  for (const state of found) {
    const symbols = closure(shape, group(automaton.kernels, state)).map((item) => shape.itemSymbol[item]);
    for (const symbol of new Set(symbols))
      if (symbol !== COMPLETE) found.add(successor(automaton, state, symbol));
  }
  return [...found];
}

/** The states of byacc's or goyacc's report, in its order. Both accept where Bison shifts the end of input. */
export function variantStates(shape: Shape, automaton: Automaton, { variant }: TablePolicy): StateId[] {
  const states =
    variant === 'goyacc' ? goyaccStates(shape, automaton) : [...Array(automaton.stateCount).keys()];
  const last = successor(automaton, successor(automaton, 0, shape.itemSymbol[0]), END_OF_INPUT);
  return states.filter((state) => state !== last);
}
