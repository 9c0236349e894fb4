import { difference, sizeOf, unionOf, type CharSet } from '../../lexer/charset/charset';
import { readableChar } from '../../lexer/charset/readable';
import type { Rule } from '../../lexer/lexer';
import { matchesEmpty, type Pattern } from '../../lexer/pattern';

const MAX_COPIES = 16;

/** What a rule's tokens look like. */
export interface RuleShape {
  /** One of its shortest texts. */
  readonly example: string;
  /** The text that all its tokens start with. */
  readonly prefix: string;
  /** The text that all end with. */
  readonly suffix: string;
  readonly firstChars: CharSet;
  readonly chars: CharSet;
  /** The pattern is a word or a sign, or a few of them, in any case. */
  readonly isFixed: boolean;
  readonly isOneChar: boolean;
}

export function shapeOf(rule: Rule): RuleShape {
  const pattern = rule.trailingContext?.head ?? rule.pattern;
  return {
    example: exampleOf(pattern, true),
    prefix: fixedEnd(pattern, false).text,
    suffix: [...fixedEnd(pattern, true).text].reverse().join(''),
    firstChars: firstCharsOf(pattern),
    chars: unionOf([...new Set(setsOf(pattern))]),
    isFixed: isFixed(pattern),
    isOneChar: isOneChar(pattern),
  };
}

/** The `example` of a rule that `isFixed`. It is far quicker than `shapeOf`. */
export function fixedText(rule: Rule): string | undefined {
  const pattern = rule.trailingContext?.head ?? rule.pattern;
  return isFixed(pattern) ? exampleOf(pattern, true) : undefined;
}

export function liesWithin(chars: CharSet, outer: CharSet): boolean {
  return difference(chars, outer).length === 0;
}

export function charsIn(text: string): CharSet {
  return unionOf(Array.from(text, (char) => [char.charCodeAt(0), char.charCodeAt(0) + 1]));
}

export function setsOf(pattern: Pattern, sets: CharSet[] = []): CharSet[] {
  if (pattern.kind === 'chars') sets.push(pattern.chars);
  else if (pattern.kind === 'repeat') setsOf(pattern.body, sets);
  else for (const part of pattern.parts) setsOf(part, sets);
  return sets;
}

function exampleOf(pattern: Pattern, isWhole = false): string {
  switch (pattern.kind) {
    case 'chars':
      return pattern.chars.length > 0 ? String.fromCodePoint(readableChar(pattern.chars)) : '';
    case 'sequence':
      return pattern.parts.map((part) => exampleOf(part)).join('');
    case 'choice':
      return pattern.parts.length > 0 ? exampleOf(pattern.parts[0]) : '';
    case 'repeat':
      return exampleOf(pattern.body)
        .slice(0, 100)
        .repeat(Math.min(Math.max(pattern.min, Number(isWhole)), MAX_COPIES));
  }
}

/** From the end, the text comes out backwards. */
function fixedEnd(pattern: Pattern, fromEnd: boolean): { text: string; isAll: boolean } {
  switch (pattern.kind) {
    case 'chars':
      return sizeOf(pattern.chars) === 1
        ? { text: exampleOf(pattern), isAll: true }
        : { text: '', isAll: false };
    case 'repeat':
      return { text: pattern.min > 0 ? fixedEnd(pattern.body, fromEnd).text : '', isAll: false };
    case 'choice': {
      const [first = '', ...others] = pattern.parts.map((part) => fixedEnd(part, fromEnd).text);
      let length = first.length;
      while (others.some((text) => !text.startsWith(first.slice(0, length)))) length--;
      return { text: first.slice(0, length), isAll: false };
    }
    case 'sequence': {
      let text = '';
      for (const part of fromEnd ? pattern.parts.toReversed() : pattern.parts) {
        const end = fixedEnd(part, fromEnd);
        text += end.text;
        if (!end.isAll) return { text, isAll: false };
      }
      return { text, isAll: true };
    }
  }
}

/** The fixed starts of a rule's alternatives, after any blanks: `--` in `[ \t]+|--.*` and in `[ \t]*--.*`. */
export function prefixesOf({ pattern }: Rule): string[] {
  return alternativesOf(pattern).map((part) => fixedEnd(withoutIndent(part), false).text);
}

function withoutIndent(pattern: Pattern): Pattern {
  if (pattern.kind !== 'sequence') return pattern;
  const isText = (part: Pattern) => setsOf(part).some((chars) => !liesWithin(chars, [9, 14, 32, 33]));
  return { ...pattern, parts: pattern.parts.slice(Math.max(0, pattern.parts.findIndex(isText))) };
}

export function alternativesOf(pattern: Pattern): Pattern[] {
  return pattern.kind === 'choice' ? pattern.parts.flatMap(alternativesOf) : [pattern];
}

function firstCharsOf(pattern: Pattern): CharSet {
  if (pattern.kind === 'chars') return pattern.chars;
  if (pattern.kind === 'repeat') return firstCharsOf(pattern.body);
  const firstNeeded =
    pattern.kind === 'sequence' ? pattern.parts.findIndex((part) => !matchesEmpty(part)) : -1;
  return unionOf(pattern.parts.slice(0, firstNeeded < 0 ? undefined : firstNeeded + 1).map(firstCharsOf));
}

function isFixed(pattern: Pattern): boolean {
  if (pattern.kind === 'chars') return sizeOf(pattern.chars) <= 2;
  if (pattern.kind !== 'repeat') return pattern.parts.every(isFixed);
  const isSpace = setsOf(pattern).every((chars) => liesWithin(chars, [9, 14, 32, 33]));
  return isSpace || (pattern.max === 1 && isFixed(pattern.body));
}

function isOneChar(pattern: Pattern): boolean {
  if (pattern.kind === 'chars' || pattern.kind === 'repeat') return pattern.kind === 'chars';
  return (pattern.kind === 'choice' || pattern.parts.length === 1) && pattern.parts.every(isOneChar);
}
