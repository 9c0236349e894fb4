import { FIRST_ANCHOR } from '../../lexer/anchors';
import { difference, isOneChar, type CharSet } from '../../lexer/charset/charset';
import type { Notation } from '../lowered';

const BYTES: CharSet = [0, 256];

export const FLEX_NOTATION: Notation = {
  gap: '',
  hasCounts: true,
  set(chars) {
    if (chars.length === 0 || chars[chars.length - 1] > FIRST_ANCHOR) return undefined;
    if (isOneChar(chars)) return flexChar(chars[0], /\W/);
    const others = difference(BYTES, chars);
    if (others.length === 0) return '(.|\\n)';
    const isNegated = chars[chars.length - 1] === 256;
    const listed = isNegated ? others : chars;
    let text = '';
    for (let at = 0; at < listed.length; at += 2) {
      const [first, last] = [listed[at], listed[at + 1] - 1].map((char) => flexChar(char, /[\\^[\]-]/));
      text += first === last ? first : `${first}-${last}`;
    }
    return `[${isNegated ? '^' : ''}${text}]`;
  },
};

function flexChar(code: number, special: RegExp): string {
  const char = String.fromCharCode(code);
  const short = ['t', 'n', 'v', 'f', 'r'][code - 9] as string | undefined;
  if (code <= 32 || code >= 127) return `\\${short ?? `x${code.toString(16).padStart(2, '0')}`}`;
  return special.test(char) ? `\\${char}` : char;
}
