import type { BitMatrix } from '../../collections/bit-matrix';
import { group, type Groups } from '../../collections/groups';
import type { StateId, SymbolId } from '../ids';
import type { Item, Shape } from '../shape';

export type { StateId };

/** The states of an LR automaton and the moves between them. State 0 is the start. */
export interface StateGraph {
  readonly stateCount: number;
  /** The items that each state is entered with, ascending. */
  readonly kernels: Groups;
  /** The symbols that each state moves on, ascending. An index into `values` names a transition. */
  readonly transitions: Groups;
  /** By transition: the state that it leads to. */
  readonly targets: Int32Array;
  /** The productions complete in each state, ascending. An index into `values` names a reduction. */
  readonly reductions: Groups;
}

/** What every construction gives. Conflicts are resolved in a later step. */
export interface Automaton extends StateGraph {
  /** By reduction: the tokens on which it applies. */
  readonly lookaheads: BitMatrix;
  /** By state: the LR(0) state with its kernel. Missing when no state was split. */
  readonly cores?: Int32Array;
}

/** The first transition of `state` on `symbol` or a later one. */
export function firstTransitionFrom(graph: StateGraph, state: StateId, symbol: SymbolId): number {
  return firstFrom(graph.transitions, state, symbol);
}

/** The production must be complete in the state. */
export function reductionOf(graph: StateGraph, state: StateId, production: number): number {
  return firstFrom(graph.reductions, state, production);
}

function firstFrom({ starts, values }: Groups, state: StateId, least: number): number {
  let low = starts[state];
  let high = starts[state + 1];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (values[middle] < least) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The state after `symbol`, or -1. */
export function successor(graph: StateGraph, state: StateId, symbol: SymbolId): StateId {
  const transition = firstTransitionFrom(graph, state, symbol);
  const exists =
    transition < graph.transitions.starts[state + 1] && graph.transitions.values[transition] === symbol;
  return exists ? graph.targets[transition] : -1;
}

/** The kernel, then the items that it implies. */
export function stateItems(shape: Shape, graph: StateGraph, state: StateId): Item[] {
  return closure(shape, group(graph.kernels, state));
}

export function closure(shape: Shape, kernel: Iterable<Item>): Item[] {
  const items = [...kernel];
  const expanded = new Set<SymbolId>();
  for (const item of items) {
    const symbol = shape.itemSymbol[item];
    if (symbol < shape.terminalCount || expanded.has(symbol)) continue;
    expanded.add(symbol);
    for (const production of group(shape.productionsOf, symbol)) items.push(shape.firstItem[production]);
  }
  return items;
}
