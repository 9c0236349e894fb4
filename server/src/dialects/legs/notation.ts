import { isOneChar } from '../../lexer/charset/charset';
import type { Notation } from '../lowered';
import type { LegsSyntax } from './syntax';

/** Legs has no ranges, so a set is spelled as the file spells it. */
export function legsNotation({ text, tokens, fragments }: LegsSyntax): Notation {
  const sets = [...tokens, ...fragments].flatMap(({ sets }) => sets);
  const written = new Map(sets.map(({ chars, start, end }) => [chars.join(), text.slice(start, end)]));
  const escapes = new Map([
    ['\n', '\\n'],
    ['\t', '\\t'],
    [' ', '\\s'],
  ]);
  return {
    gap: ' ',
    hasCounts: false,
    set(chars) {
      if (!isOneChar(chars)) return written.get(chars.join());
      const char = String.fromCodePoint(chars[0]);
      if (/[\\#|$?*+()[\]&^:/-]/.test(char)) return `\\${char}`;
      return escapes.get(char) ?? (/[\p{C}\p{Z}]/u.test(char) ? written.get(chars.join()) : char);
    },
  };
}
