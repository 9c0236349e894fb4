import { derived } from '../collections/memo';
import type { Grammar } from '../grammar/grammar';
import { spellingOf } from '../grammar/spelling';
import type { GrammarAnalysis } from './analysis';

/** The grammar for messages, in which each token has the name that the rules call it by. JSON keeps the declared one. */
export const asWritten = derived(({ grammar }: GrammarAnalysis & { readonly grammar: Grammar }): Grammar => {
  if (!grammar.symbols.some(({ goesByAlias }) => goesByAlias)) return grammar;
  const symbols = grammar.symbols.map((symbol) =>
    symbol.goesByAlias ? { ...symbol, name: spellingOf(symbol) } : symbol,
  );
  return { ...grammar, symbols };
});
