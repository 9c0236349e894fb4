import { hasChar, type CharSet } from '../../lexer/charset/charset';
import type { SetMember } from './syntax';

/** `char` is there when the member is written as one character. */
export interface SetItem extends SetMember {
  readonly char?: number;
}

/** Ascending characters around a dash, which either removes nothing or is spelled like `a-z`. */
export function looksLikeRange(from: SetItem, to: SetItem, minuend: CharSet): boolean {
  if (from.char === undefined || to.char === undefined || from.char >= to.char) return false;
  const isTight = to.start - from.end === 1;
  const ends = String.fromCodePoint(from.char, to.char);
  return !hasChar(minuend, to.char) || (isTight && /^(?:[a-z]{2}|[A-Z]{2}|\d\d)$/.test(ends));
}

const SETS_FOR_RANGES: Readonly<Record<string, string>> = {
  'a-z': '$Ascii_Lowercase_Letter',
  'A-Z': '$Ascii_Uppercase_Letter',
  '0-9': '$Dec',
  '0-7': '$Oct',
  '1-9': '[$Dec - 0]',
};

export function rangeMessage(text: string): string {
  const set = SETS_FOR_RANGES[text.replaceAll(' ', '')];
  const cure = set ? `Write ${set}.` : `List the characters, use a named set, or write Legwork's $[${text}].`;
  return `${text} is not a range: in Legs, - is the difference of the sets on its sides. ${cure}`;
}
