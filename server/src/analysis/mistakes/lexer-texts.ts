import { isOneChar, unionOf, type CharSet } from '../../lexer/charset/charset';
import { DEAD, type TokenDfa } from '../../lexer/dfa/dfa';
import { NO_RULE } from '../../lexer/lexer';
import type { Pattern } from '../../lexer/pattern';
import { shortened } from '../../text/wording';
import type { LexerAnalysis } from '../analysis';

const MIRRORED: Readonly<Record<string, string>> = { '(': ')', '[': ']', '{': '}', '<': '>' };

/** The longest match at the start of an ASCII text. */
export function longestMatch({ classes, transitions, winners }: TokenDfa, text: string) {
  let match = { rule: NO_RULE, length: 0 };
  for (let at = 0, state = 0; at < text.length; at++) {
    state = transitions[state * classes.count + classes.classOf(text.charCodeAt(at))] ?? DEAD;
    if (state === DEAD) break;
    if (winners[state] >= 0) match = { rule: winners[state], length: at + 1 };
  }
  return match;
}

/** The rule that reads all of a text as one token. */
export function winnerOf(dfa: TokenDfa, text: string): number {
  const { rule, length } = longestMatch(dfa, text);
  return length === text.length ? rule : NO_RULE;
}

/** The parts of a sequence, with inner sequences opened. */
export function partsOf(pattern: Pattern): readonly Pattern[] {
  return pattern.kind === 'sequence' && !pattern.graph ? pattern.parts.flatMap(partsOf) : [pattern];
}

/** The punctuation that the parts start with. */
export function leadingMarks(parts: readonly Pattern[]): string {
  let marks = '';
  for (const part of parts) {
    const char = part.kind === 'chars' && isOneChar(part.chars) ? String.fromCodePoint(part.chars[0]) : '';
    if (!/[!-/:-@[-`{-~]/.test(char)) break;
    marks += char;
  }
  return marks;
}

export function isOptional(pattern: Pattern): boolean {
  return pattern.kind === 'repeat' && pattern.min === 0 && pattern.max === 1;
}

/** All the characters that a pattern names. */
export function charsIn(pattern: Pattern): CharSet {
  if (pattern.kind === 'chars') return pattern.chars;
  return pattern.kind === 'repeat' ? charsIn(pattern.body) : unionOf(pattern.parts.map(charsIn));
}

/** What usually ends a comment or string that starts so. */
export function usualCloser(opener: string): string {
  if (opener === '<!--') return '-->';
  const marks = opener.replace(/^(\/\*)[*!]$/, '$1');
  return Array.from(marks, (char) => MIRRORED[char] ?? char)
    .reverse()
    .join('');
}

export function lineOfRule({ file, compiled }: LexerAnalysis, rule: number): number {
  return file.lines.lineAt(compiled.lexer.rules[rule].span.start) + 1;
}

/** Text in a message. */
export function inTicks(text: string): string {
  return `\`${shortened(text.replace(/\s*\n\s*/g, ' '), 60)}\``;
}
