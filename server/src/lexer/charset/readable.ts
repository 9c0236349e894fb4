import { ANCHORS, FIRST_ANCHOR } from '../anchors';
import { firstChars, intersection, type CharSet } from './charset';
import { decodeChar } from './utf8';

/** From the most to the least readable: a-z, digits, A-Z, other visible ASCII, space, and so on. */
export const READABILITY_TIERS: readonly CharSet[] = [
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

/** One of the most readable characters of a set that is not empty. `variation` picks among them. */
export function readableChar(set: CharSet, variation = 0): number {
  for (const tier of READABILITY_TIERS) {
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
  return inQuotes(chars.map(escaped));
}

/** Bytes in double quotes, shown as the characters that they encode, or else in hexadecimal. An anchor shows as ‹$›. */
export function quotedBytes(bytes: readonly number[]): string {
  const pieces: string[] = [];
  for (let at = 0; at < bytes.length; at++) {
    if (bytes[at] >= FIRST_ANCHOR) {
      pieces.push(`‹${ANCHORS[bytes[at] - FIRST_ANCHOR][1]}›`);
      continue;
    }
    const length = bytes[at] < 0xe0 ? 2 : bytes[at] < 0xf0 ? 3 : 4;
    const char = bytes[at] < 0x80 ? undefined : decodeChar(bytes.slice(at, at + length));
    if (char !== undefined) at += length - 1;
    const piece = char !== undefined || bytes[at] < 0x80 ? escaped(char ?? bytes[at]) : undefined;
    const isByte = piece === undefined || (char === undefined && piece.startsWith('\\u'));
    pieces.push(isByte ? `\\x${bytes[at].toString(16).toUpperCase().padStart(2, '0')}` : piece);
  }
  return inQuotes(pieces);
}

function inQuotes(pieces: readonly string[]): string {
  return `"${(pieces.length > 80 ? [...pieces.slice(0, 50), '…', ...pieces.slice(-20)] : pieces).join('')}"`;
}

function escaped(char: number): string {
  const text = String.fromCodePoint(char);
  const visible = char < 0x80 ? char >= 0x20 && char < 0x7f : /[\p{L}\p{N}\p{P}\p{S}]/u.test(text);
  return SHORT_ESCAPES[text] ?? (visible ? text : `\\u{${char.toString(16).toUpperCase()}}`);
}
