import type { SymbolId } from '../../grammar/grammar';
import { drivenTokens } from '../../grammar/run/token-rewriter';
import { returnedKind } from '../../lexer/token-kind';
import type { Pair } from '../pair/pair';
import type { TokenReport } from '../tokens';

/** What keeps a token's name from clashing with others in C, as in `T_IF` and `NULL_P`. */
const AFFIXES = /^(?:t|tk|tok|token|k|kw|op)_|_(?:p|t|kw|sym|token)?$/g;

/** The word that a token is named after. */
export function plainName(name: string): string {
  return name.toLowerCase().replace(AFFIXES, '');
}

/**
 * Stands in for a table of keywords. Where an uncertain action may compute its token, a word is taken
 * for the token that is named after it, provided that no rule plainly returns that token.
 */
export function keywordLookup({ tokens, producers }: Pair): (report: TokenReport) => SymbolId | undefined {
  const { lexer, grammar } = tokens;
  const kinds = new Set(
    lexer.rules.flatMap(({ name, action }) => {
      const returned = action?.outcomes.map(({ token }) => token) ?? [];
      return returned.some(({ kind }) => kind === 'unknown') ? (returnedKind(returned[0]) ?? name) : [];
    }),
  );
  const driven = new Set(drivenTokens(grammar.driver));
  const keywords = new Map<string, SymbolId>();
  for (let token = kinds.size > 0 ? grammar.terminalCount - 1 : 0; token > 0; token--) {
    const { name, literal, role, members } = grammar.symbols[token];
    if (role || members || producers.has(token) || driven.has(token)) continue;
    keywords.set(plainName(name), token);
    if (literal) keywords.set(literal.toLowerCase(), token);
  }
  return ({ kind, text, uncertain }) =>
    uncertain && kinds.has(kind) ? keywords.get(text.toLowerCase()) : undefined;
}
