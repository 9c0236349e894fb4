import type { Grammar, SymbolId } from '../grammar/grammar';
import type { Action, Decision, Resolution } from '../grammar/lr/decision';
import { allDecisions, type Tables } from '../grammar/lr/tables';

export interface TokenResolution extends Resolution {
  readonly token: SymbolId;
}

/** The tokens whose levels were compared, also in the states that precedence then cut off. */
export function decidingTokens({ productions }: Grammar, tables: Tables): Set<SymbolId | undefined> {
  const tokens = new Set<SymbolId | undefined>();
  const add = ({ token, resolutions }: Decision) => {
    for (let at = 0; at < resolutions.length; at++) {
      const { first, second } = resolutions[at];
      tokens.add(decider(productions, first, token)).add(decider(productions, second, token));
    }
  };
  tables.decisions.forEach((decisions) => decisions.forEach(add));
  return tokens;
}

/** The resolutions that the level of any of these tokens took part in. */
export function resolutionsBy(
  grammar: Grammar,
  tables: Tables,
  tokens: readonly SymbolId[],
): TokenResolution[] {
  const wanted = new Set<SymbolId | undefined>(tokens);
  const isWanted = (action: Action, token: SymbolId) =>
    wanted.has(decider(grammar.productions, action, token));
  return allDecisions(tables).flatMap(({ token, resolutions }) =>
    resolutions
      .filter(({ first, second }) => isWanted(first, token) || isWanted(second, token))
      .map((resolution) => ({ ...resolution, token })),
  );
}

function decider(productions: Grammar['productions'], action: Action, token: SymbolId): SymbolId | undefined {
  return action.kind === 'shift' ? token : productions[action.production].precedenceSymbol;
}
