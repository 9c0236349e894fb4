import type { LevelPlace, NewLevel } from '../../dialects/grammar-editor';
import type { Associativity, Grammar, GrammarSymbol, Precedence, SymbolId } from '../../grammar/grammar';
import type { TextEdit } from '../../text/edit';
import type { Candidate } from './fix-context';

export type RankedToken = GrammarSymbol & { readonly precedence: Precedence };

export const ASSOCIATIVITY_WORDS: Record<Associativity, string> = {
  left: 'left-associative',
  right: 'right-associative',
  nonassoc: 'non-associative',
  none: 'without associativity',
};

export function isRanked(token: GrammarSymbol | undefined): token is RankedToken {
  return token?.precedence !== undefined;
}

/** A token that a precedence declaration can name. */
export function isDeclarable({ symbols, terminalCount }: Grammar, symbol: SymbolId): boolean {
  return symbol < terminalCount && !symbols[symbol].role && !symbols[symbol].members;
}

/** The first token of each level, loosest first. */
export function levelsOf({ symbols }: Grammar): RankedToken[] {
  return symbols
    .filter(isRanked)
    .sort(
      (a, b) => a.precedence.level - b.precedence.level || a.precedence.span.start - b.precedence.span.start,
    )
    .filter(({ precedence }, index, all) => precedence.level !== all[index - 1]?.precedence.level);
}

export function beside({ precedence }: RankedToken, side: LevelPlace['side']): LevelPlace {
  return { side, declaration: precedence.declaration };
}

/** Above every level, if there is any. */
export function topPlace(grammar: Grammar): LevelPlace | undefined {
  const top = levelsOf(grammar).at(-1);
  return top && beside(top, 'above');
}

export function level(associativity: Associativity, ...tokens: string[]): NewLevel {
  return { associativity, tokens };
}

/** A name for a token that only carries a level. */
export function freshTokenName({ symbols }: Grammar, wanted: string): string {
  const stem = wanted.toUpperCase().replace(/[^A-Z0-9]+/g, '_');
  const taken = new Set(symbols.map(({ name }) => name));
  let name = stem;
  for (let suffix = 2; taken.has(name); suffix++) name = `${stem}_${suffix}`;
  return name;
}

/** One candidate, or none if the dialect cannot spell one of its parts. */
export function candidate(title: string, ...parts: (TextEdit[] | undefined)[]): Candidate[] {
  return parts.every((part) => part !== undefined) ? [{ title, edits: parts.flat() }] : [];
}
