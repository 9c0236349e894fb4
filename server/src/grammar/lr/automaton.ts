import type { BitMatrix } from '../../collections/bit-matrix';
import { group, type Groups } from '../../collections/groups';
import { firstAtOrAfter } from '../../collections/last-at-or-before';
import type { Task } from '../../text/task';
import type { StateId, SymbolId } from '../ids';
import type { Item, Shape } from '../shape';

export type { StateId };

/** Every transition of an automaton. A grammar with many keywords has a hundred times as many as it has states. */
export interface TransitionList {
  /** The symbols that each state moves on, ascending. An index into `values` names a transition. */
  readonly transitions: Groups;
  /** By transition: the state that it leads to. */
  readonly targets: Int32Array;
}

/** The states of an LR automaton and the moves between them. State 0 is the start. */
export interface StateGraph {
  readonly stateCount: number;
  readonly transitionCount: number;
  /** The items that each state is entered with, ascending. */
  readonly kernels: Groups;
  /** The productions complete in each state, ascending. An index into `values` names a reduction. */
  readonly reductions: Groups;
  /** Lists the transitions when it is first asked. A check of a grammar gets by without. */
  listTransitions(): Task<TransitionList>;
  readonly listed: TransitionList;
  /** The state after `symbol`, or -1. */
  successor(state: StateId, symbol: SymbolId): StateId;
  /** Whether the state has a reduction and some other action, so that only lookaheads can choose. */
  hasChoice(state: StateId): boolean;
  /** Sets a bitset to the terminals that the state moves on. */
  copyShifts(state: StateId, words: Int32Array): void;
}

/** What every construction gives. Conflicts are resolved in a later step. */
export class Automaton {
  readonly stateCount: number;
  readonly reductions: Groups;

  constructor(
    readonly graph: StateGraph,
    /** The `lookaheads`, of which only those in states with a choice need be there. */
    readonly choiceLookaheads: BitMatrix,
    /** By state: the LR(0) state with its kernel. Missing when the construction splits no states. */
    readonly cores?: Int32Array,
  ) {
    this.stateCount = graph.stateCount;
    this.reductions = graph.reductions;
  }

  /** Works out the transitions and all lookaheads with pauses. Otherwise their first use does it in one long step. */
  *complete(): Task<void> {
    yield* this.graph.listTransitions();
  }

  /** By reduction: the tokens on which it applies. */
  get lookaheads(): BitMatrix {
    return this.choiceLookaheads;
  }

  /** One bit of `lookaheads`, which may cost far less than all. */
  reducesOn(reduction: number, token: SymbolId): boolean {
    return this.lookaheads.has(reduction, token);
  }

  reducesOnSomeToken(reduction: number): boolean {
    return this.lookaheads.size(reduction) > 0;
  }

  get kernels(): Groups {
    return this.graph.kernels;
  }

  get transitions(): Groups {
    return this.graph.listed.transitions;
  }

  get targets(): Int32Array {
    return this.graph.listed.targets;
  }
}

/** The first transition of `state` on `symbol` or a later one. */
export function firstTransitionFrom(
  { transitions }: TransitionList,
  state: StateId,
  symbol: SymbolId,
): number {
  return firstFrom(transitions, state, symbol);
}

/** The production must be complete in the state. */
export function reductionOf(
  { reductions }: Pick<StateGraph, 'reductions'>,
  state: StateId,
  production: number,
): number {
  return firstFrom(reductions, state, production);
}

function firstFrom({ starts, values }: Groups, state: StateId, least: number): number {
  return firstAtOrAfter(values, least, starts[state], starts[state + 1]);
}

/** The state after `symbol`, or -1. */
export function successor({ graph }: Automaton, state: StateId, symbol: SymbolId): StateId {
  return graph.successor(state, symbol);
}

export function successorIn(list: TransitionList, state: StateId, symbol: SymbolId): StateId {
  const { starts, values } = list.transitions;
  const transition = firstTransitionFrom(list, state, symbol);
  return transition < starts[state + 1] && values[transition] === symbol ? list.targets[transition] : -1;
}

/** The kernel, then the items that it implies. */
export function stateItems(shape: Shape, { kernels }: Automaton, state: StateId): Item[] {
  return closure(shape, group(kernels, state));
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
