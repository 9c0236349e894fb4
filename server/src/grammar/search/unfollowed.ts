import { cheapestTexts, costOfProduction } from '../cheapest';
import type { ParseTable } from '../run/parse-table';

/** Names what the parser does beyond the deterministic moves from its first start symbol, if anything. */
export function unfollowedPart({ grammar, tables, shape }: ParseTable): string | undefined {
  if (grammar.policy.generalized && tables.conflicts.length > 0) return 'the conflicts of a GLR parser';
  if (grammar.productions[0].rhs.length > 2) return 'a second start symbol';
  if (!grammar.productions.some(({ dropsLookahead }) => dropsLookahead)) return undefined;
  const { cost } = cheapestTexts(shape, (token) => (grammar.symbols[token].role === 'error' ? Infinity : 0));
  const drops = grammar.productions.some(
    ({ dropsLookahead }, id) =>
      dropsLookahead && shape.useful[id] && costOfProduction(shape, id, cost, 0) === 0,
  );
  return drops ? 'an action that drops the lookahead' : undefined;
}
