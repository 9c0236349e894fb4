import { BitMatrix } from '../../collections/bit-matrix';
import { group } from '../../collections/groups';
import { remembered } from '../../collections/memo';
import { STEPS_PER_SLICE, type Task } from '../../text/task';
import { itemSuffixes } from '../first-follow';
import { COMPLETE, type Item, type Shape } from '../shape';
import { Automaton, closure, reductionOf, successor, type StateId } from './automaton';
import { goyaccStates } from './variant-order';

/** goyacc's way is far slower than ours, so a larger automaton keeps its LALR(1) lookaheads. */
const MAX_STATES = 1000;

/**
 * goyacc visits states until their lookaheads stop growing. If a state that leads to itself has an empty rule
 * further down, it forgets to come back, and so misses some lookaheads and their conflicts. This makes the same visits.
 */
export function* withGoyaccLookaheads(shape: Shape, lalr: Automaton): Task<Automaton> {
  if (lalr.stateCount > MAX_STATES) return lalr;
  const { kernels } = lalr;
  const { itemSymbol, itemProduction, terminalCount } = shape;
  const suffixes = itemSuffixes(shape);
  const ofKernels = new BitMatrix(kernels.values.length, terminalCount);
  const lookaheads = new BitMatrix(lalr.reductions.values.length, terminalCount);
  const kernelRow = (state: StateId, item: Item) => kernels.values.indexOf(item, kernels.starts[state]);

  /** The state's items, and for each its row (`own`) among the `sets` of lookaheads. */
  function close(state: StateId) {
    const kernel = group(kernels, state);
    const items = closure(shape, kernel);
    // The items of one nonterminal share a row. The kernel's are copies, since a loop may add to them.
    const rows = new Map<number, number>();
    const rowOf = (symbol: number) => remembered(rows, symbol, () => kernel.length + rows.size);
    const own = items.map((item, at) => (at < kernel.length ? at : rowOf(shape.lhs[itemProduction[item]])));
    const sets = new BitMatrix(kernel.length + rows.size, terminalCount);
    kernel.forEach((_, at) => sets.unite(at, ofKernels, kernels.starts[state] + at));
    for (let grew = true; grew;) {
      grew = false;
      items.forEach((item, at) => {
        const row = rows.get(itemSymbol[item]);
        if (row === undefined) return;
        if (sets.unite(row, suffixes.first, item + 1)) grew = true;
        if (suffixes.nullable[item + 1] && sets.unite(row, sets, own[at])) grew = true;
      });
    }
    return { items, own, sets, kernelSize: kernel.length };
  }

  const order = yield* goyaccStates(shape, lalr);
  const pending = new Set(order);
  let steps = 0;
  while (pending.size > 0) {
    for (const state of order) {
      if (!pending.delete(state)) continue;
      const { items, own, sets, kernelSize } = close(state);
      const lastEmpty = items.findLastIndex((item, at) => at >= kernelSize && itemSymbol[item] === COMPLETE);
      items.forEach((item, at) => {
        const symbol = itemSymbol[item];
        if (symbol === COMPLETE) return;
        const target = successor(lalr, state, symbol);
        if (!ofKernels.unite(kernelRow(target, item + 1), sets, own[at])) return;
        const isForgotten =
          target === state && items.findIndex((each) => itemSymbol[each] === symbol) < lastEmpty;
        if (!isForgotten) pending.add(target);
      });
      if ((steps += items.length) < STEPS_PER_SLICE / 10) continue;
      steps = 0;
      yield;
    }
  }
  for (const state of order) {
    if (group(lalr.reductions, state).length === 0) continue;
    const { items, own, sets } = close(state);
    items.forEach((item, at) => {
      if (itemSymbol[item] === COMPLETE)
        lookaheads.unite(reductionOf(lalr, state, itemProduction[item]), sets, own[at]);
    });
  }
  return new Automaton(lalr.graph, lookaheads);
}
