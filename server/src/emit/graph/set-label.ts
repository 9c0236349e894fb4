import { ANCHORS, FIRST_ANCHOR } from '../../lexer/anchors';
import {
  ALL_CHARS,
  difference,
  firstChars,
  intersection,
  sizeOf,
  union,
  type CharSet,
} from '../../lexer/charset/charset';
import { unicodeNames, unicodeSet } from '../../lexer/charset/unicode';

const ASCII: CharSet = [0, 0x80];
const BYTES: CharSet = [0, FIRST_ANCHOR];
/** A set with more bounds than this beyond ASCII is worth a search for categories. */
const MANY_BOUNDS = 16;

const SHORT_ESCAPES: Readonly<Record<string, string>> = { '\n': '\\n', '\r': '\\r', '\t': '\\t', ' ': '␣' };

/** A set as a regular expression would spell it, in its shortest form: `a`, `[0-9_]`, `[^"\n]`, `[\p{Letter}]`. */
export function setLabel(set: CharSet, readsBytes = false): string {
  const alphabet = readsBytes ? BYTES : ALL_CHARS;
  const chars = intersection(set, alphabet);
  const anchors = firstChars(difference(set, alphabet), ANCHORS.length).map(
    (char) => `‹${ANCHORS[char - FIRST_ANCHOR][1]}›`,
  );
  return [...(chars.length > 0 ? [charsLabel(chars, alphabet)] : []), ...anchors].join(' ');
}

function charsLabel(chars: CharSet, alphabet: CharSet): string {
  if (sizeOf(chars) === 1) return charText(chars[0], alphabet);
  const others = difference(alphabet, chars);
  if (others.length === 0) return 'any';
  const [plain, negated] = [bracketed('', chars, alphabet), bracketed('^', others, alphabet)];
  // A set that runs to the alphabet's end is nearly always meant as "all but".
  return chars.at(-1) === alphabet[1] && negated.length < 2 * plain.length ? negated : plain;
}

function bracketed(sign: string, chars: CharSet, alphabet: CharSet): string {
  const { names, covered } = categoriesIn(chars);
  const members = `${sign}${names.map((name) => `\\p{${name}}`).join('')}${ranges(difference(chars, covered), alphabet)}`;
  const excess = difference(covered, chars);
  return `[${members}${excess.length > 0 ? `--[${ranges(excess, alphabet)}]` : ''}]`;
}

/** Categories that the set holds beyond ASCII. Within ASCII, keywords take single letters out of them. */
function categoriesIn(chars: CharSet): { names: string[]; covered: CharSet } {
  const names: string[] = [];
  let covered: CharSet = [];
  let rest = difference(chars, ASCII);
  if (rest.length <= MANY_BOUNDS) return { names, covered };
  const categories = unicodeNames('category').map((name) => ({ name, set: unicodeSet('category', name) }));
  for (const { name, set } of categories.sort((a, b) => sizeOf(b.set) - sizeOf(a.set))) {
    const wide = difference(set, ASCII);
    if (wide.length <= 2 || difference(wide, rest).length > 0) continue;
    names.push(name);
    covered = union(covered, set);
    rest = difference(rest, wide);
  }
  return { names, covered };
}

function ranges(set: CharSet, alphabet: CharSet): string {
  const member = (char: number) => charText(char, alphabet).replace(/^[-[\]^\\]$/, '\\$&');
  let text = '';
  for (let at = 0; at < set.length; at += 2) {
    const [first, last] = [set[at], set[at + 1] - 1];
    text += member(first) + (last > first + 1 ? '-' : '') + (last > first ? member(last) : '');
  }
  return text;
}

function charText(char: number, alphabet: CharSet): string {
  const text = String.fromCodePoint(char);
  const isShown =
    char < 0x80 ? char > 0x20 && char < 0x7f : alphabet !== BYTES && /[\p{L}\p{N}\p{P}]/u.test(text);
  const hex = char.toString(16).toUpperCase().padStart(2, '0');
  return (
    SHORT_ESCAPES[text] ?? (isShown ? text : char < 0x80 || alphabet === BYTES ? `\\x${hex}` : `\\u{${hex}}`)
  );
}
