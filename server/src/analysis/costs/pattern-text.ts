import { derived } from '../../collections/memo';
import { FIRST_ANCHOR } from '../../lexer/anchors';
import { difference, type CharSet } from '../../lexer/charset/charset';
import { unfinished } from '../../lexer/costs/unfinished';
import { isOnlyOutlined, type Pattern } from '../../lexer/pattern';
import type { LegsAnalysis, LexerAnalysis } from '../lexer-analysis';

const MAX_NODES = 64;
const MAX_TEXT_LENGTH = 240;
const BYTES: CharSet = [0, 256];
const [CHOICE, SEQUENCE, ATOM] = [0, 1, 2];

interface Notation {
  set(chars: CharSet): string | undefined;
  readonly gap: string;
  readonly hasCounts: boolean;
}

/** The pattern of a rule for this one's unfinished token, in the file's dialect, unless it is too long to help. */
export function unfinishedPattern(analysis: LexerAnalysis, rule: number): string | undefined {
  const { pattern, needsLineStart, trailingContext } = analysis.compiled.lexer.rules[rule];
  if (trailingContext || !isSmall(pattern)) return undefined;
  const notation = analysis.dialect === 'legs' ? legsNotation(analysis) : FLEX_NOTATION;
  const text = patternText(unfinished(pattern), notation, CHOICE);
  return text && text.length <= MAX_TEXT_LENGTH ? (needsLineStart ? '^' : '') + text : undefined;
}

function isSmall(pattern: Pattern): boolean {
  const nodes = [pattern];
  for (const node of nodes) {
    if (nodes.length > MAX_NODES || isOnlyOutlined(node) || (node.kind === 'repeat' && node.isLazy))
      return false;
    if (node.kind !== 'chars')
      nodes.push(...(node.kind === 'repeat' ? [node.body] : node.parts.slice(0, MAX_NODES)));
  }
  return true;
}

function patternText(pattern: Pattern, notation: Notation, place: number): string | undefined {
  if (pattern.kind === 'chars') return notation.set(pattern.chars);
  const { gap, hasCounts } = notation;
  const grouped = (text: string, binding: number) => (binding < place ? `(${text})` : text);
  if (pattern.kind === 'repeat') {
    const { min, max } = pattern;
    const body = patternText(pattern.body, notation, ATOM);
    const mark = max === Infinity ? ['*', '+'].at(min) : max === 1 && min === 0 ? '?' : undefined;
    if (body === undefined || (!mark && !hasCounts)) return undefined;
    return grouped(body + (mark ?? `{${min},${max === Infinity ? '' : max}}`), SEQUENCE);
  }
  const binding = pattern.kind === 'choice' ? CHOICE : SEQUENCE;
  const parts = pattern.parts.map((part) => patternText(part, notation, binding));
  if (parts.length === 0 || parts.includes(undefined)) return undefined;
  return grouped(parts.join(binding === CHOICE ? `${gap}|${gap}` : gap), binding);
}

function isOneChar(chars: CharSet): boolean {
  return chars.length === 2 && chars[1] === chars[0] + 1;
}

const FLEX_NOTATION: Notation = {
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

/** Legs has no ranges, so a set is spelled as the file spells it. */
const legsNotation = derived(({ legs, file }: LegsAnalysis): Notation => {
  const sets = [...legs.syntax.tokens, ...legs.syntax.fragments].flatMap(({ sets }) => sets);
  const written = new Map(sets.map(({ chars, start, end }) => [chars.join(), file.text.slice(start, end)]));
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
});
