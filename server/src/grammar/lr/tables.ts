import { append } from '../../collections/append';
import { group } from '../../collections/groups';
import { derived, type Owner } from '../../collections/memo';
import type { Limits } from '../../text/limits';
import { mapEach, visitEach, type Task } from '../../text/task';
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

export function* resolveConflicts(inputs: TableInputs, limits: Limits): Task<Tables> {
  const { shape, lalr, automaton, precedence, policy } = inputs;
  const found = yield* findInadequacies(shape, automaton, limits);
  const inadequacies = policy.variant === 'goyacc' ? inItemOrder(shape, automaton, found) : found;
  const decided = yield* mapEach(inadequacies, deciderOf(inputs));
  const decisions = byState(decided);
  const kept = policy.keepsUnreachableStates
    ? new Uint8Array(automaton.stateCount).fill(1)
    : yield* reachableStates(automaton, lalr, decided);
  const stateNumbers = new Int32Array(automaton.stateCount).fill(-1);
  const stateCount = policy.hasVariantNumbers
    ? numberInOrder(yield* variantStates(shape, automaton, policy), stateNumbers)
    : numberKept(kept, stateNumbers);
  const conflicts = yield* keptConflicts(decided, kept);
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

/** The decisions of a state stand in a row. */
function byState(decided: readonly Decision[]): Map<StateId, Decision[]> {
  const decisions = new Map<StateId, Decision[]>();
  for (let from = 0, to = 1; from < decided.length; to++) {
    if (to < decided.length && decided[to].state === decided[from].state) continue;
    decisions.set(decided[from].state, decided.slice(from, to));
    from = to;
  }
  return decisions;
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

function* keptConflicts(decided: readonly Decision[], kept: Uint8Array): Task<Conflict[]> {
  const all: Conflict[] = [];
  yield* visitEach(decided, ({ state, conflicts }) => {
    if (conflicts.length > 0 && kept[state]) append(all, conflicts);
  });
  return all;
}

export function decisionAt(tables: Tables, state: StateId, token: SymbolId): Decision | undefined {
  return tables.decisions.get(state)?.find((decision) => decision.token === token);
}

/** Also those of the states that resolving conflicts cut off. */
export function allDecisions({ decisions }: Pick<Tables, 'decisions'>): Decision[] {
  const all: Decision[] = [];
  decisions.forEach((decided) => append(all, decided));
  return all;
}

/** The decisions of the states that the generator keeps. */
export function keptDecisions(tables: Tables): Decision[] {
  return allDecisions(tables).filter(({ state }) => tables.stateNumbers[state] >= 0);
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
  const { shape, automaton, stateNumbers, decisions } = tables;
  const { starts, values: productions } = automaton.reductions;
  const reduced = new Uint8Array(shape.productionCount);
  for (let state = 0; state < stateNumbers.length; state++) {
    let losses: ReadonlyMap<ProductionId, number> | undefined;
    for (let reduction = starts[state]; reduction < starts[state + 1]; reduction++) {
      const production = productions[reduction];
      if (reduced[production] || stateNumbers[state] < 0) continue;
      const decided = decisions.get(state);
      const isReduced = decided
        ? automaton.choiceLookaheads.size(reduction) > ((losses ??= lossCounts(decided)).get(production) ?? 0)
        : automaton.reducesOnSomeToken(reduction);
      if (isReduced) reduced[production] = 1;
    }
  }
  return reduced;
});

/** By production: on how many tokens it could be reduced and is not. */
function lossCounts(decided: readonly Decision[]): Map<ProductionId, number> {
  const counts = new Map<ProductionId, number>();
  for (const { reductions, taken, countedAsTaken } of decided) {
    const winners = new Set(
      (countedAsTaken ?? [taken]).map((action) => action?.kind === 'reduce' && action.production),
    );
    for (const { production } of reductions)
      if (!winners.has(production)) counts.set(production, (counts.get(production) ?? 0) + 1);
  }
  return counts;
}
