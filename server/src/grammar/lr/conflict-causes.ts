import { group, groupBy } from '../../collections/groups';
import { derived, remembered } from '../../collections/memo';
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
  return Array.from(group(automaton.kernels, action.target), (item) => item - 1);
}

export const conflictCauses = derived((tables: Tables): ConflictCause[] => {
  const blame = blamer(tables);
  const pairs = tables.conflicts.map((conflict) => {
    const { kind, state, first, second } = conflict;
    const [own, other] = kind === 'shift-reduce' ? [second, first] : [first, second];
    if (kind === 'shift-shift') {
      // Both shifts may be predicted by one production, so here the blame goes to their own.
      const [production, rival] = [own, other].map(
        (action) => tables.shape.itemProduction[actionItems(tables, action)[0]],
      );
      return { conflict, production, rival };
    }
    return { conflict, production: blame(state, own), rival: blame(state, other) };
  });
  const byPair = groupBy(
    pairs,
    ({ conflict, production, rival }) => `${conflict.kind} ${production} ${rival}`,
  );
  return Array.from(byPair.values(), (members) => {
    const { conflict, production, rival } = members[0];
    const conflicts = members.map((member) => member.conflict);
    const tokens = [...new Set(conflicts.map(({ token }) => token))].sort((a, b) => a - b);
    return { kind: conflict.kind, production, rival, conflicts, tokens };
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
