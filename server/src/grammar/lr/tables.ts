import { group, groupBy } from '../../collections/groups';
import { derived, type Owner } from '../../collections/memo';
import type { Limits } from '../../text/limits';
import type { ProductionId, SymbolId, TablePolicy } from '../grammar';
import type { Shape } from '../shape';
import { firstTransitionFrom, type Automaton, type StateId } from './automaton';
import type { Action, Conflict, Decision, PrecedenceTable, Shift } from './decision';
import { findInadequacies } from './inadequacies';
import type { LalrAutomaton } from './lalr';
import { RESOLUTION_POLICIES } from './policies/policies';
import { inItemOrder, variantStates } from './variant-order';

export interface TableInputs {
  readonly shape: Shape;
  /** Every construction starts from the LALR(1) automaton, and so does every explanation. */
  readonly lalr: LalrAutomaton;
  readonly automaton: Automaton;
  readonly precedence: PrecedenceTable;
  readonly policy: TablePolicy;
}

/**
 * An automaton with its inadequacies decided. Where there is no decision, the automaton's one action holds.
 * Versions of a grammar that differ only in names or actions share their tables, so `results` may hold only numbers.
 */
export interface Tables extends TableInputs, Owner {
  readonly decisions: ReadonlyMap<StateId, readonly Decision[]>;
  /** By state: its number in the generator's report, or -1 if that lacks it, as when resolving conflicts cut it off. */
  readonly stateNumbers: Int32Array;
  /** The states that the generator keeps. */
  readonly stateCount: number;
  /** The conflicts of the kept states. */
  readonly conflicts: readonly Conflict[];
}

export function resolveConflicts(inputs: TableInputs, limits: Limits): Tables {
  const { shape, automaton, precedence, policy } = inputs;
  const resolve = RESOLUTION_POLICIES[policy.variant ?? policy.resolution];
  const found = findInadequacies(shape, automaton, limits);
  const inadequacies = policy.variant === 'goyacc' ? inItemOrder(shape, automaton, found) : found;
  const shifters = ({ target }: Shift) =>
    Array.from(group(automaton.kernels, target), (item) => shape.itemProduction[item]);
  const decided = inadequacies.map(
    (inadequacy) =>
      policy.resolver?.decide(inadequacy, { precedence, shifters }) ?? resolve(inadequacy, precedence),
  );
  const decisions = groupBy(decided, ({ state }) => state);
  const kept = policy.keepsUnreachableStates
    ? new Uint8Array(automaton.stateCount).fill(1)
    : reachableStates(automaton, decisions);
  const listed = policy.hasVariantNumbers
    ? variantStates(shape, automaton, policy)
    : [...kept.keys()].filter((state) => kept[state]);
  const stateCount = listed.length;
  const stateNumbers = new Int32Array(automaton.stateCount).fill(-1);
  listed.forEach((state, number) => (stateNumbers[state] = number));
  const conflicts = decided
    .filter(({ state, conflicts }) => conflicts.length > 0 && kept[state])
    .flatMap(({ conflicts }) => conflicts);
  return { ...inputs, decisions, stateNumbers, stateCount, conflicts, results: new Map() };
}

export function decisionAt(tables: Tables, state: StateId, token: SymbolId): Decision | undefined {
  return tables.decisions.get(state)?.find((decision) => decision.token === token);
}

/** The decisions of the states that the generator keeps. */
export function keptDecisions(tables: Tables): Decision[] {
  return [...tables.decisions].flatMap(([state, decisions]) =>
    tables.stateNumbers[state] < 0 ? [] : decisions,
  );
}

/** The actions of one kind that a production still competes with, whether or not the totals count them. */
export function rivalCount(tables: Tables, production: ProductionId, rivalKind: Action['kind']): number {
  return rivalCounts(tables)[rivalKind][production];
}

const rivalCounts = derived((tables: Tables) => {
  const { productionCount } = tables.shape;
  const counts = { shift: new Int32Array(productionCount), reduce: new Int32Array(productionCount) };
  for (const { open } of keptDecisions(tables)) {
    const reductions = open.filter((action) => action.kind === 'reduce');
    for (const { production } of reductions) {
      counts.shift[production] += open.length - reductions.length;
      counts.reduce[production] += reductions.length - 1;
    }
  }
  return counts;
});

/** By production: some kept state reduces by it on some token. */
export const reducedProductions = derived((tables: Tables): Uint8Array => {
  const { shape, automaton } = tables;
  const { lookaheads } = automaton;
  const { starts, values: productions } = automaton.reductions;
  const reduced = new Uint8Array(shape.productionCount);
  for (let state = 0; state < automaton.stateCount; state++) {
    if (tables.stateNumbers[state] < 0) continue;
    const decisions = tables.decisions.get(state);
    for (let reduction = starts[state]; reduction < starts[state + 1]; reduction++) {
      const production = productions[reduction];
      if (reduced[production]) continue;
      if (!decisions) {
        reduced[production] = Number(lookaheads.intersects(reduction, lookaheads, reduction));
        continue;
      }
      const losses = decisions.filter(
        ({ token, taken, countedAsTaken }) =>
          lookaheads.has(reduction, token) &&
          !(countedAsTaken ?? [taken]).some(
            (action) => action?.kind === 'reduce' && action.production === production,
          ),
      );
      if (losses.length < lookaheads.members(reduction).length) reduced[production] = 1;
    }
  }
  return reduced;
});

function reachableStates(automaton: Automaton, decisions: Tables['decisions']): Uint8Array {
  const { targets, transitions } = automaton;
  const cut = new Uint8Array(targets.length);
  for (const [state, decided] of decisions) {
    for (const { shifts, open } of decided) {
      for (const shift of shifts) {
        if (!open.includes(shift)) cut[firstTransitionFrom(automaton, state, shift.symbol)] = 1;
      }
    }
  }
  const reached = new Uint8Array(automaton.stateCount);
  const found = [0];
  reached[0] = 1;
  for (const state of found) {
    for (let at = transitions.starts[state], end = transitions.starts[state + 1]; at < end; at++) {
      if (reached[targets[at]] || cut[at]) continue;
      reached[targets[at]] = 1;
      found.push(targets[at]);
    }
  }
  return reached;
}
