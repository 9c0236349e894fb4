import type { Pair } from '../../analysis/pair/pair';
import { literalsOf } from '../../analysis/pair/rule-texts';
import { plainName } from '../../analysis/parse/token-guesses';
import type { SymbolId } from '../../grammar/grammar';
import type { LanguageDescription } from './description';

/** A token with more words than this is a class of names. */
const MAX_WORDS = 64;
const WORD = /^(?=.*\p{L})\S{2,}$/u;

/** `exampleOf` gives a text that the lexer reads as a token. */
export function keywordsToComplete(
  { tokens, producers, liveRules }: Pair,
  exampleOf: (token: SymbolId) => string | undefined,
): LanguageDescription['keywords'] {
  const { symbols, terminalCount } = tokens.grammar;
  return symbols.slice(0, terminalCount).flatMap(({ name, literal, role }, token) => {
    const texts = (producers.get(token) ?? [])
      .filter((rule) => liveRules.has(rule))
      .flatMap((rule) =>
        (literalsOf(tokens.lexer.rules[rule].pattern) ?? []).filter(
          (text) => tokens.ofMatch(rule, text) === token,
        ),
      );
    // A long keyword in any letter case has too many texts to list, and code may look one up.
    const example = texts.length === 0 && !role ? exampleOf(token) : undefined;
    const isNamedAfter = (text: string) =>
      [name.toLowerCase(), plainName(name), literal?.toLowerCase()].includes(text.toLowerCase());
    if (example && isNamedAfter(example)) texts.push(example);
    const rank = (text: string) => (text === literal ? 2 : Number(text === text.toLowerCase()));
    const words = new Map(
      texts
        .filter((text) => WORD.test(text))
        .sort((a, b) => rank(a) - rank(b))
        .map((text) => [text.toLowerCase(), text]),
    );
    return words.size > MAX_WORDS ? [] : Array.from(words.values(), (word) => [name, word] as const);
  });
}
