import { group, groupBy } from '../../collections/groups';
import { derived } from '../../collections/memo';
import type { ProductionId, SymbolId } from '../../grammar/grammar';
import type { StateId } from '../../grammar/lr/automaton';
import type { Conflict } from '../../grammar/lr/decision';
import type { Tables } from '../../grammar/lr/tables';
import { completeItem, rhsLength, type Item } from '../../grammar/shape';

export interface Transition {
  readonly from: StateId;
  readonly to: StateId;
  readonly symbol: SymbolId;
}

export const keptStates = derived((tables: Tables) => new KeptStates(tables));

/** The automaton as the generator reports it: without the states and shifts that precedence removed. */
export class KeptStates {
  /** By the generator's number. */
  readonly ids: readonly StateId[];
  readonly conflicts: ReadonlyMap<StateId, readonly Conflict[]>;
  /** By state: the one before it on a shortest way from the start, or -1. */
  private readonly parents: Int32Array;

  constructor(readonly tables: Tables) {
    const { stateNumbers } = tables;
    this.ids = [...stateNumbers.keys()]
      .filter((state) => stateNumbers[state] >= 0)
      .sort((a, b) => stateNumbers[a] - stateNumbers[b]);
    this.conflicts = groupBy(tables.conflicts, ({ state }) => state);
    const parents = (this.parents = new Int32Array(tables.automaton.stateCount).fill(-1));
    const found = [0];
    for (const from of found) {
      for (const { to } of this.transitions(from)) {
        if (parents[to] >= 0) continue;
        parents[to] = from;
        found.push(to);
      }
    }
  }

  transitions(from: StateId): Transition[] {
    const { automaton, decisions, shape, stateNumbers } = this.tables;
    const { starts, values } = automaton.transitions;
    const losses = new Map<SymbolId, number>();
    for (const { shifts, open } of decisions.get(from) ?? []) {
      for (const shift of shifts)
        if (!open.includes(shift)) losses.set(shift.symbol, (losses.get(shift.symbol) ?? 0) + 1);
    }
    const found: Transition[] = [];
    for (let at = starts[from]; at < starts[from + 1]; at++) {
      if (stateNumbers[automaton.targets[at]] < 0) continue;
      const symbol = values[at];
      const lost = losses.get(symbol);
      if (!lost || lost < (shape.members[symbol]?.length ?? 1))
        found.push({ from, to: automaton.targets[at], symbol });
    }
    return found;
  }

  /** The states of a shortest way from the start, which ends with `state`. */
  pathTo(state: StateId): StateId[] {
    const path = [];
    for (let at = state; at >= 0; at = this.parents[at]) path.push(at);
    return path.reverse();
  }

  /** The symbols along `pathTo`. */
  stackAt(state: StateId): SymbolId[] {
    const { automaton, shape } = this.tables;
    return this.pathTo(state)
      .slice(1)
      .map((at) => shape.itemSymbol[group(automaton.kernels, at)[0] - 1]);
  }

  /** The kernel, and the empty productions that the state reduces by. */
  items(state: StateId): Item[] {
    const { automaton, shape } = this.tables;
    const empty = group(automaton.reductions, state).filter(
      (production) => rhsLength(shape, production) === 0,
    );
    return [
      ...group(automaton.kernels, state),
      ...empty.map((production) => completeItem(shape, production)),
    ];
  }

  /** The tokens on which the state may reduce by the production, after precedence. */
  lookaheads(state: StateId, production: ProductionId): SymbolId[] {
    const { automaton, decisions } = this.tables;
    const { starts, values } = automaton.reductions;
    const lost = new Set<SymbolId>();
    for (const { token, open } of decisions.get(state) ?? []) {
      if (!open.some((action) => action.kind === 'reduce' && action.production === production))
        lost.add(token);
    }
    const reduction = values.indexOf(production, starts[state]);
    return [...automaton.lookaheads.members(reduction)].filter((token) => !lost.has(token));
  }
}
