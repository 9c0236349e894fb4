import type { Grammar, SymbolId } from '../grammar/grammar';
import type { Action, Settlement } from '../grammar/lr/decision';
import type { Tables } from '../grammar/lr/tables';

export interface Settled extends Settlement {
  readonly token: SymbolId;
}

/** The tokens whose levels were compared, also in the states that precedence then cut off. */
export function decidingTokens(grammar: Grammar, tables: Tables): Set<SymbolId | undefined> {
  const tokens = new Set<SymbolId | undefined>();
  forEachSettlement(tables, ({ first, second }, token) => {
    tokens.add(decider(grammar, first, token)).add(decider(grammar, second, token));
  });
  return tokens;
}

/** The choices that the level of any of these tokens took part in. */
export function settledBy(grammar: Grammar, tables: Tables, tokens: readonly SymbolId[]): Settled[] {
  const wanted = new Set<SymbolId | undefined>(tokens);
  const settled: Settled[] = [];
  forEachSettlement(tables, (settlement, token) => {
    if ([settlement.first, settlement.second].some((action) => wanted.has(decider(grammar, action, token))))
      settled.push({ ...settlement, token });
  });
  return settled;
}

function decider(grammar: Grammar, action: Action, token: SymbolId): SymbolId | undefined {
  return action.kind === 'shift' ? token : grammar.productions[action.production].precedenceSymbol;
}

function forEachSettlement(tables: Tables, visit: (settlement: Settlement, token: SymbolId) => void): void {
  for (const decisions of tables.decisions.values()) {
    for (const { token, settlements } of decisions)
      for (const settlement of settlements) visit(settlement, token);
  }
}
