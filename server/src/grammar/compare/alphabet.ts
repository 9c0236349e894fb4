import { END_OF_INPUT, type GrammarSymbol, type SymbolId } from '../grammar';
import { UNKNOWN_TOKEN } from '../run/moves';
import type { ParseTable } from '../run/parse-table';

export const [OLD, NEW] = [0, 1];

/** Something of the old version, and of the new one. */
export type Both<Value> = readonly [Value, Value];

export function both<Value>(make: (side: number) => Value): Both<Value> {
  return [make(OLD), make(NEW)];
}

/** A token of the input, as each parser gets it. It is `UNKNOWN_TOKEN` to a grammar that lacks it. */
export interface SharedToken {
  readonly terminals: Both<SymbolId>;
  /** What it adds to the length of an example. */
  readonly cost?: number;
  /** A text that the old lexer reads as one token and the new lexer as another. */
  readonly rereadText?: string;
}

/** Every token of the two grammars, the end first. They match by name, or else by alias or literal. */
export function matchTokens([old, next]: Both<ParseTable>): SharedToken[] {
  const matches = new Map([[END_OF_INPUT, END_OF_INPUT]]);
  const unmatched = new Set(next.inputTokens.filter((token) => token !== END_OF_INPUT));
  const keys: ((symbol: GrammarSymbol) => string | undefined)[] = [
    ({ name }) => name,
    ({ alias, name }) => alias ?? (name.startsWith('"') ? name : undefined),
    ({ literal }) => literal,
  ];
  for (const keyOf of keys) {
    const byKey = new Map([...unmatched].map((token) => [keyOf(next.grammar.symbols[token]), token]));
    byKey.delete(undefined);
    for (const token of old.inputTokens) {
      const match = matches.has(token) ? undefined : byKey.get(keyOf(old.grammar.symbols[token]));
      if (match !== undefined && unmatched.delete(match)) matches.set(token, match);
    }
  }
  return [
    ...old.inputTokens.map((token) => [token, matches.get(token) ?? UNKNOWN_TOKEN] as const),
    ...[...unmatched].map((token) => [UNKNOWN_TOKEN, token] as const),
  ].map((terminals) => ({ terminals }));
}
