import { firstChars, intersection, type CharSet } from './charset';

/** From the most to the least readable: a-z, digits, A-Z, other visible ASCII, space, and so on. */
const TIERS: readonly CharSet[] = [
  [0x61, 0x7b],
  [0x30, 0x3a],
  [0x41, 0x5b],
  [0x21, 0x7f],
  [0x20, 0x21],
  [0x09, 0x0b],
  [0xa1, 0xd800],
  [0xe000, 0x110000],
  [0, 0x110000],
];

/** Ranks a range by its most readable character. Lower is better. */
export function readabilityRank(start: number, end: number): number {
  let tier = 0;
  while (end <= TIERS[tier][0] || start >= TIERS[tier][1]) tier++;
  return tier * 0x110000 + Math.max(start, TIERS[tier][0]);
}

/** One of the most readable characters of a set that is not empty. `variation` picks among them. */
export function readableChar(set: CharSet, variation = 0): number {
  for (const tier of TIERS) {
    const chars = firstChars(intersection(set, tier), variation + 1);
    if (chars.length > 0) return chars[variation % chars.length];
  }
  throw new Error('An empty set has no character.');
}

const SHORT_ESCAPES: Readonly<Record<string, string>> = {
  '\n': '\\n',
  '\r': '\\r',
  '\t': '\\t',
  '"': '\\"',
  '\\': '\\\\',
};

/** A text in double quotes, with all that cannot be seen escaped. Long texts lose their middle. */
export function quoted(chars: readonly number[]): string {
  const shown = (part: readonly number[]) => part.map(escaped).join('');
  return `"${chars.length > 80 ? `${shown(chars.slice(0, 50))}…${shown(chars.slice(-20))}` : shown(chars)}"`;
}

function escaped(char: number): string {
  const text = String.fromCodePoint(char);
  const visible = char < 0x80 ? char >= 0x20 && char < 0x7f : /[\p{L}\p{N}\p{P}\p{S}]/u.test(text);
  return SHORT_ESCAPES[text] ?? (visible ? text : `\\u{${char.toString(16).toUpperCase()}}`);
}
