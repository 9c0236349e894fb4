import type { LevelPlace, NewLevel } from '../../dialects/grammar-editor';
import type { Associativity, Grammar, GrammarSymbol, Precedence, SymbolId } from '../../grammar/grammar';
import { spellingOf } from '../../grammar/spelling';
import type { TextEdit } from '../../text/edit';
import { listed } from '../../text/wording';
import type { Candidate, FixContext } from './fix-context';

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

/** The tokens that have a level, loosest first and then in file order. */
export function rankedTokens({ symbols }: Grammar): RankedToken[] {
  return symbols
    .filter(isRanked)
    .sort(
      (a, b) => a.precedence.level - b.precedence.level || a.precedence.span.start - b.precedence.span.start,
    );
}

/** The first token of each level, loosest first. */
export function levelsOf(grammar: Grammar): RankedToken[] {
  return rankedTokens(grammar).filter(
    ({ precedence }, index, all) => precedence.level !== all[index - 1]?.precedence.level,
  );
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

/** One candidate, or none if the dialect cannot spell one of its parts. */
export function candidate(title: string, ...parts: (TextEdit[] | undefined)[]): Candidate[] {
  return parts.every((part) => part !== undefined) ? [{ title, edits: parts.flat() }] : [];
}

/** Puts tokens on a neighbour's level, which the title calls `levelName`. */
export function joining(
  { editor }: FixContext,
  tokens: GrammarSymbol[],
  neighbour: RankedToken,
  levelName = spellingOf(neighbour),
): Candidate[] {
  const { associativity, declaration } = neighbour.precedence;
  const kind = associativity === 'none' ? '' : `${ASSOCIATIVITY_WORDS[associativity]} `;
  return candidate(
    `Put ${spoken(tokens)} on the ${kind}level of ${levelName}`,
    editor.joinLevel(declaration, namesOf(tokens)),
  ).map((found) => ({ ...found, mayReject: associativity === 'nonassoc' }));
}

export function namesOf(tokens: readonly GrammarSymbol[]): string[] {
  return tokens.map(({ name }) => name);
}

export function spoken(tokens: readonly GrammarSymbol[]): string {
  return listed(tokens.map(spellingOf), 3);
}
