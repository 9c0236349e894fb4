import type { CompiledAnalysis } from '../../analysis/analysis';
import { derived } from '../../collections/memo';
import type { Grammar, SymbolId } from '../../grammar/grammar';

export const ruleKeysOf = derived(({ grammar }: CompiledAnalysis) => ruleKeys(grammar));

/**
 * By production: its symbols' names, which tell it in another version too. Mid-rule actions are numbered through
 * the file, so one goes by its rule and its place there.
 */
export function ruleKeys({ symbols, productions }: Grammar): string[] {
  const isMidrule = (symbol: SymbolId) => symbols[symbol].role === 'midrule';
  const written = (part: readonly SymbolId[]) =>
    part.filter((symbol) => !isMidrule(symbol)).map((symbol) => symbols[symbol].name);
  const midrules = new Map<SymbolId, string>();
  const keys = productions.map(({ lhs, rhs }) => {
    const key = written([lhs, ...rhs]).join(' ');
    rhs.forEach((symbol, index) => {
      if (isMidrule(symbol)) midrules.set(symbol, `${key} {${written(rhs.slice(0, index)).length}}`);
    });
    return key;
  });
  return productions.map(({ lhs }, id) => midrules.get(lhs) ?? keys[id]);
}
