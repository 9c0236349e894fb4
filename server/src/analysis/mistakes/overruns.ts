import { difference, hasChar, isOneChar, sizeOf } from '../../lexer/charset/charset';
import type { TokenDfa } from '../../lexer/dfa/dfa';
import { holdsRule } from '../../lexer/lexer';
import type { Pattern } from '../../lexer/pattern';
import { diagnostic } from '../../text/diagnostic';
import type { RunnableLexer } from '../analysis';
import { charsIn, inTicks, isOptional, leadingMarks, partsOf, usualCloser, winnerOf } from './lexer-texts';
import { editCure, withCures, type Mistake } from './mistake';

const BACKSLASH = 0x5c;
const NEWLINE = 0x0a;
const QUOTE = /^["'`]$/;

/** The patterns for a comment or a string that match on to a later closer. */
export function overrunClosers(analysis: RunnableLexer): Mistake[] {
  const { rules, modes, startMode } = analysis.compiled.lexer;
  return rules.flatMap((rule, index) => {
    const { pattern, span } = rule;
    const last = pattern.kind === 'sequence' && pattern.parts.length > 2 ? pattern.parts.at(-1) : undefined;
    if (!last || last.kind === 'repeat' || rule.trailingContext || rule.approximation) return [];
    const all = partsOf(pattern);
    const parts = all.slice(
      Math.max(
        0,
        all.findIndex((part) => !isOptional(part)),
      ),
    );
    const opener = leadingMarks(parts);
    const closer = [...leadingMarks(parts.toReversed())].reverse().join('');
    const middle = parts.slice(opener.length, parts.length - closer.length);
    if (!opener || !closer || middle.length === 0) return [];
    const gives = (kind: string) => rule.action?.outcomes.every(({ token }) => token.kind === kind);
    // Single brackets may nest, and then the last closer is the right one. A comment in braces does not nest.
    const isDelimited =
      closer.length > 1
        ? closer === usualCloser(opener) || opener.length > 1
        : closer === usualCloser(opener) && (QUOTE.test(closer) || (closer === '}' && gives('none')));
    // Another mode may well be for the rest of one line, with one string on it.
    const isMain = holdsRule(modes[startMode].rules, index);
    const mode = isMain ? startMode : modes.findIndex(({ rules }) => holdsRule(rules, index));
    if (!isDelimited || mode < 0) return [];
    const hasEscapes = closer.length === 1 && middle.some(escapesBackslash);
    const example = overrun(analysis.dfas[mode], index, opener, closer, hasEscapes);
    // Such an action finds the true end by itself.
    if (
      !example ||
      rule.action?.outcomes.some(
        ({ keep, rejects, movesInput }) => keep !== undefined || rejects || movesInput,
      )
    )
      return [];

    const chars = charsIn({ kind: 'sequence', parts: middle });
    const spansLines = hasChar(chars, NEWLINE);
    const isPlain =
      parts.length === all.length && !rule.needsLineStart && sizeOf(difference([1, 128], chars)) <= 1;
    const ways = hasEscapes ? [true] : QUOTE.test(closer) ? [true, false] : [false];
    const cures = ways.map((hasEscapes) => {
      const edit =
        isPlain && analysis.lowered.written?.().delimit(index, { opener, closer, spansLines, hasEscapes });
      const title = `End the match at the first ${closer}${hasEscapes ? ' that no backslash escapes' : ''}`;
      return edit && editCure(title, edit);
    });
    const message = `This pattern runs past its closer ${closer} to a later one, since the longest match wins: all of ${inTicks(example)} is one match.`;
    const severity = isMain || spansLines ? undefined : 'hint';
    return withCures(diagnostic('overrun-closer', span, message, { severity }), ...cures);
  });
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
