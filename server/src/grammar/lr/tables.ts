import { append } from '../../collections/append';
import { group } from '../../collections/groups';
import { derived, type Owner } from '../../collections/memo';
import type { Limits } from '../../text/limits';
import { STEPS_PER_SLICE, visitInSlices, type Task } from '../../text/task';
import type { ProductionId, SymbolId, TablePolicy } from '../grammar';
import type { Shape } from '../shape';
import type { Automaton, StateId } from './automaton';
import type { Action, Conflict, Decision, Inadequacy, PrecedenceTable, Shift } from './decision';
import { findInadequacies } from './inadequacies';
import type { LalrAutomaton } from './lalr';
import { RESOLUTION_POLICIES } from './policies/policies';
import { reachableStates } from './reachable-states';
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

/** What it costs to decide one inadequacy, in the steps of `STEPS_PER_SLICE`. */
const STEPS_PER_DECISION = 32;

export function* resolveConflicts(inputs: TableInputs, limits: Limits): Task<Tables> {
  const { shape, lalr, automaton, precedence, policy } = inputs;
  const found = yield* findInadequacies(shape, automaton, limits);
  const inadequacies = policy.variant === 'goyacc' ? inItemOrder(shape, automaton, found) : found;
  const decide = deciderOf(inputs);
  const decided: Decision[] = [];
  const decisions = new Map<StateId, Decision[]>();
  yield* visitInSlices(inadequacies.length, STEPS_PER_SLICE / STEPS_PER_DECISION, (from, to) =>
    addDecisions(inadequacies.slice(from, to).map(decide), decided, decisions),
  );
  const kept = policy.keepsUnreachableStates
    ? new Uint8Array(automaton.stateCount).fill(1)
    : yield* reachableStates(automaton, lalr, decided);
  const stateNumbers = new Int32Array(automaton.stateCount).fill(-1);
  const stateCount = policy.hasVariantNumbers
    ? numberInOrder(variantStates(shape, automaton, policy), stateNumbers)
    : numberKept(kept, stateNumbers);
  const conflicts = keptConflicts(decided, kept);
  return {
    shape,
    lalr,
    automaton,
    precedence,
    policy,
    decisions,
    stateNumbers,
    stateCount,
    conflicts,
    results: new Map(),
  };
}

function deciderOf({
  shape,
  automaton,
  precedence,
  policy,
}: TableInputs): (inadequacy: Inadequacy) => Decision {
  const { resolver } = policy;
  const resolve = RESOLUTION_POLICIES[policy.variant ?? policy.resolution];
  if (!resolver) return (inadequacy) => resolve(inadequacy, precedence);
  const shifters = ({ target }: Shift) =>
    Array.from(group(automaton.kernels, target), (item) => shape.itemProduction[item]);
  return (inadequacy) => resolver.decide(inadequacy, { precedence, shifters });
}

function addDecisions(added: readonly Decision[], all: Decision[], byState: Map<StateId, Decision[]>): void {
  for (const decision of added) {
    all.push(decision);
    const ofState = byState.get(decision.state);
    if (ofState) ofState.push(decision);
    else byState.set(decision.state, [decision]);
  }
}

function numberInOrder(states: readonly StateId[], numbers: Int32Array): number {
  states.forEach((state, number) => (numbers[state] = number));
  return states.length;
}

function numberKept(kept: Uint8Array, numbers: Int32Array): number {
  let count = 0;
  for (let state = 0; state < kept.length; state++) if (kept[state]) numbers[state] = count++;
  return count;
}

function keptConflicts(decided: readonly Decision[], kept: Uint8Array): Conflict[] {
  const all: Conflict[] = [];
  for (const { state, conflicts } of decided) if (conflicts.length > 0 && kept[state]) append(all, conflicts);
  return all;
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
