import type { Grammar, SymbolId } from '../grammar/grammar';
import type { Action, Resolution } from '../grammar/lr/decision';
import type { Tables } from '../grammar/lr/tables';

export interface TokenResolution extends Resolution {
  readonly token: SymbolId;
}

/** The tokens whose levels were compared, also in the states that precedence then cut off. */
export function decidingTokens(grammar: Grammar, tables: Tables): Set<SymbolId | undefined> {
  const tokens = new Set<SymbolId | undefined>();
  forEachResolution(tables, ({ first, second }, token) => {
    tokens.add(decider(grammar, first, token)).add(decider(grammar, second, token));
  });
  return tokens;
}

/** The resolutions that the level of any of these tokens took part in. */
export function resolutionsBy(grammar: Grammar, tables: Tables, tokens: readonly SymbolId[]): TokenResolution[] {
  const wanted = new Set<SymbolId | undefined>(tokens);
  const found: TokenResolution[] = [];
  forEachResolution(tables, (resolution, token) => {
    if ([resolution.first, resolution.second].some((action) => wanted.has(decider(grammar, action, token))))
      found.push({ ...resolution, token });
  });
  return found;
}

function decider(grammar: Grammar, action: Action, token: SymbolId): SymbolId | undefined {
  return action.kind === 'shift' ? token : grammar.productions[action.production].precedenceSymbol;
}

function forEachResolution(tables: Tables, visit: (resolution: Resolution, token: SymbolId) => void): void {
  for (const decisions of tables.decisions.values()) {
    for (const { token, resolutions } of decisions)
      for (const resolution of resolutions) visit(resolution, token);
  }
}
