import { group } from '../../collections/groups';
import { remembered } from '../../collections/memo';
import { derivedTask } from '../../text/shared-task';
import { mapEach, visitEach, type Task } from '../../text/task';
import type { ProductionId, SymbolId } from '../grammar';
import { completeItem, type Item } from '../shape';
import { closure, type StateId } from './automaton';
import type { Action, Conflict } from './decision';
import type { Tables } from './tables';

/** The conflicts between one pair of productions, in any state and on any token. */
export interface ConflictCause {
  readonly kind: Conflict['kind'];
  /** The production that reduces; of two, the preferred one. */
  readonly production: ProductionId;
  readonly rival: ProductionId;
  readonly conflicts: readonly Conflict[];
  readonly tokens: readonly SymbolId[];
}

/** The items that call for an action, each with its dot where the parser stands. */
export function actionItems({ shape, automaton }: Tables, action: Action): Item[] {
  if (action.kind === 'reduce') return [completeItem(shape, action.production)];
  const { starts, values } = automaton.kernels;
  const items: Item[] = [];
  for (let at = starts[action.target]; at < starts[action.target + 1]; at++) items.push(values[at] - 1);
  return items;
}

const KINDS: readonly Conflict['kind'][] = ['shift-reduce', 'reduce-reduce', 'shift-shift'];

/** In the order of their first conflicts. */
export const conflictCauses = derivedTask(function* (tables: Tables): Task<ConflictCause[]> {
  const { productionCount, itemProduction } = tables.shape;
  const blame = blamer(tables);
  const byPair = new Map<number, { production: ProductionId; rival: ProductionId; conflicts: Conflict[] }>();
  const partyTo = ({ kind, state }: Conflict, action: Action) =>
    // Both shifts may be predicted by one production, so here the blame goes to their own.
    kind === 'shift-shift' ? itemProduction[actionItems(tables, action)[0]] : blame(state, action);
  yield* visitEach(tables.conflicts, (conflict) => {
    const { kind, first, second } = conflict;
    const production = partyTo(conflict, kind === 'shift-reduce' ? second : first);
    const rival = partyTo(conflict, kind === 'shift-reduce' ? first : second);
    const key = (production * productionCount + rival) * KINDS.length + KINDS.indexOf(kind);
    remembered(byPair, key, () => ({ production, rival, conflicts: [] })).conflicts.push(conflict);
  });
  return yield* mapEach([...byPair.values()], ({ production, rival, conflicts }) => {
    const tokens = [...new Set(conflicts.map(({ token }) => token))].sort((a, b) => a - b);
    return { kind: conflicts[0].kind, production, rival, conflicts, tokens };
  });
});

/**
 * A shift that starts a new production is blamed on the production in progress that predicts it.
 * Otherwise one optional clause before an identifier would get a diagnostic for each keyword.
 */
function blamer(tables: Tables): (state: StateId, action: Action) => ProductionId {
  const { shape, automaton } = tables;
  const startersOf = new Map<SymbolId, Set<SymbolId>>();
  const startsWith = (item: Item, terminal: SymbolId) => {
    const starters = () => new Set(closure(shape, [item]).map((predicted) => shape.itemSymbol[predicted]));
    return remembered(startersOf, shape.itemSymbol[item], starters).has(terminal);
  };
  return (state, action) => {
    if (action.kind === 'reduce') return action.production;
    const kernel = group(automaton.kernels, state);
    const item =
      kernel.find((candidate) => shape.itemSymbol[candidate] === action.symbol) ??
      kernel.find((candidate) => startsWith(candidate, action.symbol));
    return shape.itemProduction[item ?? kernel[0]];
  };
}
