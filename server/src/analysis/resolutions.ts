import type { Grammar, SymbolId } from '../grammar/grammar';
import type { Action, Resolution } from '../grammar/lr/decision';
import type { Tables } from '../grammar/lr/tables';

export interface TokenResolution extends Resolution {
  readonly token: SymbolId;
}

/** The tokens whose levels were compared, also in the states that precedence then cut off. */
export function decidingTokens(grammar: Grammar, tables: Tables): Set<SymbolId | undefined> {
  const tokens = new Set<SymbolId | undefined>();
  for (const decisions of tables.decisions.values())
    for (const { token, resolutions } of decisions)
      for (const { first, second } of resolutions)
        tokens.add(decider(grammar, first, token)).add(decider(grammar, second, token));
  return tokens;
}

/** The resolutions that the level of any of these tokens took part in. */
export function resolutionsBy(
  grammar: Grammar,
  tables: Tables,
  tokens: readonly SymbolId[],
): TokenResolution[] {
  const wanted = new Set<SymbolId | undefined>(tokens);
  const isWanted = (action: Action, token: SymbolId) => wanted.has(decider(grammar, action, token));
  return [...tables.decisions.values()]
    .flat()
    .flatMap(({ token, resolutions }) =>
      resolutions
        .filter(({ first, second }) => isWanted(first, token) || isWanted(second, token))
        .map((resolution) => ({ ...resolution, token })),
    );
}

function decider(grammar: Grammar, action: Action, token: SymbolId): SymbolId | undefined {
  return action.kind === 'shift' ? token : grammar.productions[action.production].precedenceSymbol;
}
