import type { Outcome } from '../../lexer/action';
import { difference, hasChar, isOneChar, sizeOf } from '../../lexer/charset/charset';
import type { TokenDfa } from '../../lexer/dfa/dfa';
import { holdsRule, type Rule } from '../../lexer/lexer';
import type { Pattern } from '../../lexer/pattern';
import { diagnostic } from '../../text/diagnostic';
import type { RunnableLexer } from '../analysis';
import { charsIn, inTicks, isOptional, leadingMarks, partsOf, usualCloser, winnerOf } from './lexer-texts';
import { editCure, withCures, type Mistake } from './mistake';

const BACKSLASH = 0x5c;
const BYTES = [1, 256];
const QUOTE = /^["'`]$/;

/** A pattern of the form: an opener, something open, a closer. */
interface Enclosed {
  readonly opener: string;
  readonly middle: readonly Pattern[];
  readonly closer: string;
  /** Something optional stands before the opener, as in `L?"`. */
  readonly hasPrefix: boolean;
}

/** The patterns for a comment or a string that match on to a later closer. */
export function overrunClosers(analysis: RunnableLexer): Mistake[] {
  const { rules, modes, startMode } = analysis.compiled.lexer;
  return rules.flatMap((rule, index) => {
    const parts = rule.pattern.kind === 'choice' ? rule.pattern.parts : [rule.pattern];
    return parts.flatMap((part) => check(rule, index, part)).slice(0, 1);
  });

  function check(rule: Rule, index: number, pattern: Pattern): Mistake[] {
    const enclosed = enclosedBy(rule, pattern);
    if (!enclosed) return [];
    const { opener, middle, closer, hasPrefix } = enclosed;
    const isMain = holdsRule(modes[startMode].rules, index);
    const dfa = analysis.dfas[isMain ? startMode : modes.findIndex(({ rules }) => holdsRule(rules, index))];
    const hasEscapes = closer.length === 1 && middle.some(escapesBackslash);
    const example = dfa && overrun(dfa, index, opener, closer, hasEscapes);
    // An action that gives text back finds the true end by itself.
    const givesBack = ({ keep, rejects, movesInput }: Outcome) => keep !== undefined || rejects || movesInput;
    if (!example || rule.action?.outcomes.some(givesBack)) return [];
    // Text in single marks other than quotes is a comment only if it is skipped.
    const isSkipped = () => rule.action?.outcomes.every(({ token }) => token.kind === 'none');
    if (closer.length === 1 && !QUOTE.test(closer) && !isSkipped()) return [];

    const spansLines = winnerOf(dfa, `${opener}a\nb${closer}`) === index;
    const takesAnything = sizeOf(difference(BYTES, charsIn({ kind: 'sequence', parts: middle }))) <= 1;
    const isWhole = pattern === rule.pattern && !hasPrefix && !rule.needsLineStart;
    const written = takesAnything && isWhole && analysis.lowered.written?.();
    const cures = (hasEscapes ? [true] : QUOTE.test(closer) ? [true, false] : [false]).map((hasEscapes) => {
      const edit = written && written.delimit(index, { opener, closer, spansLines, hasEscapes });
      const title = `End the match at the first ${closer}${hasEscapes ? ' that no backslash escapes' : ''}`;
      return edit && editCure(title, edit);
    });
    const message = `This pattern runs past its closer ${closer} to a later one, since the longest match wins: all of ${inTicks(example)} is one match.`;
    // Another mode may well be for the rest of one line, with one string on it.
    const severity = isMain || spansLines ? undefined : 'hint';
    return [withCures(diagnostic('overrun-closer', rule.span, message, { severity }), ...cures)];
  }
}

function enclosedBy(rule: Rule, pattern: Pattern): Enclosed | undefined {
  if (!endsInMark(pattern) || !isOpen(pattern) || rule.trailingContext || rule.approximation)
    return undefined;
  const all = partsOf(pattern);
  const parts = all.slice(all.findIndex((part) => !isOptional(part)));
  const opener = leadingMarks(parts);
  const closer = [...leadingMarks(parts.toReversed())].reverse().join('');
  if (!opener) return undefined;
  const isMirror = closer === usualCloser(opener);
  // Round and square brackets may nest, and then the last closer is the right one.
  const fits = closer.length > 1 ? isMirror || opener.length > 1 : isMirror && !/[)\]]/.test(closer);
  const middle = parts.slice(opener.length, parts.length - closer.length);
  return fits ? { opener, middle, closer, hasPrefix: parts.length < all.length } : undefined;
}

function endsInMark(pattern: Pattern): boolean {
  const last = pattern.kind === 'sequence' ? pattern.parts.at(-1) : undefined;
  return last ? endsInMark(last) : leadingMarks([pattern]) !== '';
}

/** A sequence with a repeat in it. */
function isOpen(pattern: Pattern): boolean {
  return pattern.kind === 'sequence' && pattern.parts.some((part) => part.kind === 'repeat' || isOpen(part));
}

/** A text of two comments or strings that the rule reads as one. */
function overrun(dfa: TokenDfa, rule: number, opener: string, closer: string, hasEscapes: boolean) {
  const wins = (text: string) => winnerOf(dfa, text) === rule;
  if (!wins(`${opener}a${closer}`)) return undefined;
  // The usual slips in a pattern that tries to stop: `**/`, and an escaped backslash before the quote.
  const ends = ['', ...(closer[0] === closer.at(-1) ? [] : [closer[0]]), ...(hasEscapes ? ['\\\\'] : [])];
  const texts = ends.map(
    (end) => `${opener}a${end}${closer} b ${end === '\\\\' ? '' : `${opener}c`}${closer}`,
  );
  return texts.find(wins);
}

/** The pattern has a backslash before a set that holds the backslash. */
function escapesBackslash(pattern: Pattern): boolean {
  if (pattern.kind === 'chars') return false;
  if (pattern.kind === 'repeat') return escapesBackslash(pattern.body);
  const [first, second] = pattern.parts;
  const isEscape =
    pattern.kind === 'sequence' &&
    pattern.parts.length === 2 &&
    first.kind === 'chars' &&
    isOneChar(first.chars) &&
    first.chars[0] === BACKSLASH &&
    hasChar(charsIn(second), BACKSLASH);
  return isEscape || pattern.parts.some(escapesBackslash);
}
