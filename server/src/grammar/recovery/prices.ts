import { END_OF_INPUT, type Grammar, type ProductionId, type SymbolId } from '../grammar';
import type { Item } from '../shape';

export const COST_MODELS = ['length', 'menhir'] as const;
export type CostModel = (typeof COST_MODELS)[number];

/** What an author says about inventing the parts of a grammar. Repeated costs are already summed. */
export interface RecoveryAnnotations {
  readonly symbols: ReadonlyMap<SymbolId, number>;
  /** By the item with its dot before the occurrence. */
  readonly occurrences: ReadonlyMap<Item, number>;
  readonly productions: ReadonlyMap<ProductionId, number>;
  /** Code for a symbol's stand-in value. */
  readonly values: ReadonlyMap<SymbolId, string>;
}

export const NO_ANNOTATIONS: RecoveryAnnotations = {
  symbols: new Map(),
  occurrences: new Map(),
  productions: new Map(),
  values: new Map(),
};

/** The cost of inventing a symbol in one piece, without its productions. */
export function wholeCost(
  grammar: Grammar,
  annotations: RecoveryAnnotations,
  model: CostModel,
  symbol: SymbolId,
): number {
  const { role, type, members } = grammar.symbols[symbol];
  const written = annotations.symbols.get(symbol);
  if (written !== undefined) return written;
  if (model === 'menhir' && annotations.values.has(symbol)) return 0;
  if (role === 'error' || symbol >= grammar.terminalCount) return Infinity;
  if (members) return Math.min(...members.map((member) => wholeCost(grammar, annotations, model, member)));
  if (model === 'length') return 1;
  return type === undefined || symbol === END_OF_INPUT ? 0 : Infinity;
}
