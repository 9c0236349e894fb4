import {
  ALL_CHARS,
  difference,
  hasChar,
  singleChar,
  sizeOf,
  type CharSet,
} from '../../lexer/charset/charset';

/** Oniguruma source, with what it takes to put it inside more. */
export interface Regex {
  readonly text: string;
  readonly shape: 'atom' | 'sequence' | 'choice';
  /** Groups inside one another. */
  readonly depth: number;
}

export const EMPTY: Regex = { text: '', shape: 'sequence', depth: 0 };
const ANY_CHAR = '[\\s\\S]';
export const NEVER = '(?!)';
/** The engine scans once more after a line's `\n`, where no token starts. */
export const BEFORE_LINE_END = `(?=${ANY_CHAR})`;

const SPECIAL_IN_SET = '\\^-[]&';
const SHORT_ESCAPES: Readonly<Record<number, string>> = { 9: '\\t', 10: '\\n', 13: '\\r' };

function charText(char: number, special: string): string {
  if (char < 0x20 || char > 0x7e) return SHORT_ESCAPES[char] ?? `\\x{${char.toString(16)}}`;
  const text = String.fromCharCode(char);
  return special.includes(text) ? `\\${text}` : text;
}

/** Spells out every range, since `\d`, `\w` and `(?i)` reach beyond ASCII. */
export function setText(chars: CharSet): string {
  if (chars.length === 0) return NEVER;
  if (sizeOf(chars) === 1) return charText(chars[0], '\\^$.|?*+()[]{}');
  const isNegated = hasChar(chars, 0x10ffff);
  const listed = isNegated ? difference(ALL_CHARS, chars) : chars;
  if (listed.length === 0) return ANY_CHAR;
  // Added up, the ranges of a large set would stay in memory as a thousand strings.
  const ranges: string[] = [];
  for (let at = 0; at < listed.length; at += 2) {
    const size = listed[at + 1] - listed[at];
    const first = charText(listed[at], SPECIAL_IN_SET);
    const last = size > 1 ? charText(listed[at + 1] - 1, SPECIAL_IN_SET) : '';
    ranges.push(size > 2 ? `${first}-${last}` : first + last);
  }
  return `[${isNegated ? '^' : ''}${ranges.join('')}]`;
}

export function oneOf(chars: CharSet): Regex {
  return { text: setText(chars), shape: 'atom', depth: 0 };
}

/** `text` must have no `|` outside a group. */
export function verbatim(text: string): Regex {
  return { text, shape: 'sequence', depth: 0 };
}

function grouped({ text, depth }: Regex): Regex {
  return { text: `(?:${text})`, shape: 'atom', depth: depth + 1 };
}

/** Text that can stand beside other text. */
export function embedded(regex: Regex): string {
  return (regex.shape === 'choice' ? grouped(regex) : regex).text;
}

export function inSequence(parts: readonly Regex[]): Regex {
  const kept = parts.filter(({ text }) => text !== '');
  if (kept.length < 2) return kept[0] ?? EMPTY;
  const depth = kept.reduce((max, part) => Math.max(max, part.depth + Number(part.shape === 'choice')), 0);
  // Unlike `join`, adding copies no text.
  return { text: kept.reduce((text, part) => text + embedded(part), ''), shape: 'sequence', depth };
}

export function either(parts: readonly Regex[]): Regex {
  const kept = parts.filter(({ text }) => text !== '');
  if (kept.length === 0) return EMPTY;
  const depth = kept.reduce((max, part) => Math.max(max, part.depth), 0);
  const choice: Regex =
    kept.length === 1
      ? kept[0]
      : { text: kept.map(({ text }) => text).reduce((a, b) => `${a}|${b}`), shape: 'choice', depth };
  return kept.length < parts.length ? repeated(choice, '?') : choice;
}

export function repeated(body: Regex, quantifier: string): Regex {
  const { text, depth } = body.shape === 'atom' ? body : grouped(body);
  return { text: text + quantifier, shape: 'sequence', depth };
}

/** In `end`, the engine takes even an escaped backslash before a digit for a back-reference. */
export function safeAsEnd(text: string): string {
  if (!text.includes('\\\\')) return text;
  return text.replace(/\\(.)(?=(\d?))/g, (pair, char, digit) => (char === '\\' && digit ? '\\x{5c}' : pair));
}

/** Matches exactly this text. */
export function textPattern(text: string): string {
  return Array.from(text, (char) => setText(singleChar(char.codePointAt(0) ?? 0))).join('');
}
