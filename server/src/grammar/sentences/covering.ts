import { group } from '../../collections/groups';
import { Budget } from '../../text/budget';
import { LimitExceeded, type Limits } from '../../text/limits';
import type { Task } from '../../text/task';
import type { ProductionId, SymbolId } from '../grammar';
import { reducedProductions } from '../lr/tables';
import { acceptedTree } from '../run/accepted-tree';
import type { ParseTable } from '../run/parse-table';
import { LEAF } from '../run/tree';
import { NO_GOAL } from '../search/goals';
import { InputSearch } from '../search/input-search';
import { Machine } from '../search/machine';
import { unfollowedPart } from '../search/unfollowed';
import { Derivations, MAX_SYMBOLS, type Chooser, type TokenCost } from './derivations';

/**
 * Why no sentence uses a production. It is in no derivation, in none without `error`, or in none that survives
 * the resolution of conflicts. `undecided` means that none was found, and that one may exist.
 */
export type Uncovered = 'useless' | 'needs-error' | 'conflict' | 'undecided';

export interface Covering {
  /** The parser accepts each. None can be left out. */
  readonly sentences: readonly (readonly SymbolId[])[];
  readonly uncovered: ReadonlyMap<ProductionId, Uncovered>;
  readonly stopped?: LimitExceeded;
}

/** A sentence takes in more unused productions until it costs this much. If it is rejected, a shorter one is tried. */
const SENTENCE_COSTS = [24, 10, 0];

/**
 * Derives a sentence around each unused production, after Purdom (1972), and keeps those that the parser accepts.
 * Sentences that `isTypable` refuses come second. For the productions that are left, a search of the parser finds
 * an input or proves that there is none.
 */
export function* coveringSentences(
  table: ParseTable,
  limits: Limits,
  tokenCost: TokenCost = () => 1,
  isTypable?: (tokens: readonly SymbolId[]) => Task<boolean>,
): Task<Covering> {
  const { shape, grammar } = table;
  const derivations = new Derivations(table, tokenCost);
  const written = [...grammar.productions.keys()].filter((id) => !grammar.symbols[shape.lhs[id]].role);
  const derivable = written.filter((id) => derivations.sentenceCost(id) < Infinity);
  const unused = new Set(derivable);
  const kept: { tokens: SymbolId[]; uses: Set<ProductionId> }[] = [];
  const budget = Budget.of('inputSteps', limits);

  /** Keeps an accepted sentence that uses something new, and gives what that is. */
  function* offer(tokens: SymbolId[] | undefined, isWanted?: typeof isTypable): Task<ProductionId[]> {
    budget.spend(tokens?.length ?? MAX_SYMBOLS);
    const tree = tokens && (yield* acceptedTree(table, tokens));
    if (!tree || (isWanted && !(yield* isWanted(tokens)))) return [];
    const uses = new Set(tree.production.filter((id) => id !== LEAF && !grammar.symbols[shape.lhs[id]].role));
    const fresh = [...uses].filter((id) => unused.delete(id));
    if (fresh.length > 0) kept.push({ tokens, uses });
    yield;
    return fresh;
  }

  const preferUnused = (first: ProductionId, maxCost: number): Chooser => {
    const taken = new Set([first]);
    return (symbol, cost) => {
      const fits = (id: ProductionId) =>
        unused.has(id) && !taken.has(id) && cost + derivations.textCost(id) <= maxCost;
      const production = group(shape.productionsOf, symbol).find(fits);
      if (production !== undefined) taken.add(production);
      return production;
    };
  };

  let stopped: LimitExceeded | undefined;
  const isExact = unfollowedPart(table) === undefined;
  const unreachable = new Set<ProductionId>();
  try {
    for (const id of derivable) {
      for (const maxCost of SENTENCE_COSTS)
        if (unused.has(id)) yield* offer(derivations.through(id, preferUnused(id, maxCost)), isTypable);
    }
    for (const id of isTypable ? derivable : []) if (unused.has(id)) yield* offer(derivations.through(id));
    const reduced = reducedProductions(table.tables);
    const wanted = new Set(
      [...unused].filter((id) => reduced[id] || !isExact || grammar.policy.resolution !== 'yacc'),
    );
    for (const id of unused) if (!wanted.has(id)) unreachable.add(id);
    const letters = table.inputTokens;
    const goals = { ofReduction: (id: ProductionId) => (wanted.has(id) ? id : NO_GOAL) };
    const search = new InputSearch([new Machine(table, letters)], letters.map(tokenCost), goals, budget);
    for (let found; wanted.size > 0 && (found = yield* search.next());) {
      for (const id of [found.goal, ...(yield* offer(found.letters.map((letter) => letters[letter])))]) {
        wanted.delete(id);
        search.drop(id);
      }
    }
    for (const id of isExact ? wanted : []) unreachable.add(id);
  } catch (error) {
    if (!(error instanceof LimitExceeded)) throw error;
    stopped = error;
  }

  const isDerivable = new Set(derivable);
  const reasonFor = (id: ProductionId): Uncovered => {
    if (!shape.useful[id]) return 'useless';
    if (unreachable.has(id)) return 'conflict';
    if (isDerivable.has(id) || grammar.productions[0].rhs.length > 2) return 'undecided';
    return table.errorToken === undefined ? 'useless' : 'needs-error';
  };
  const missing = written.filter((id) => unused.has(id) || !isDerivable.has(id));
  return {
    sentences: withoutRedundant(kept),
    uncovered: new Map(missing.map((id) => [id, reasonFor(id)])),
    stopped,
  };
}

function withoutRedundant(kept: readonly { tokens: SymbolId[]; uses: Set<ProductionId> }[]): SymbolId[][] {
  const counts = new Map<ProductionId, number>();
  const count = (uses: Set<ProductionId>, by: number) => {
    for (const id of uses) counts.set(id, (counts.get(id) ?? 0) + by);
  };
  for (const { uses } of kept) count(uses, 1);
  return kept.flatMap(({ tokens, uses }) => {
    if ([...uses].some((id) => counts.get(id) === 1)) return [tokens];
    count(uses, -1);
    return [];
  });
}
