import { isOneChar } from '../../lexer/charset/charset';
import { escaped } from '../legs-spelling';
import type { Notation } from '../lowered';
import type { LegsSyntax } from './syntax';

/** Legs has no ranges, so a set is spelled as the file spells it. */
export function legsNotation({ text, tokens, fragments }: LegsSyntax): Notation {
  const sets = [...tokens, ...fragments].flatMap(({ sets }) => sets);
  const written = new Map(sets.map(({ chars, start, end }) => [chars.join(), text.slice(start, end)]));
  return {
    gap: ' ',
    hasCounts: false,
    set(chars) {
      const spelled = isOneChar(chars) ? escaped(String.fromCodePoint(chars[0])) : undefined;
      // Legs itself has no escape for a code point.
      return spelled === undefined || spelled.startsWith('\\u') ? written.get(chars.join()) : spelled;
    },
  };
}
