import { firstChars, sizeOf } from '../../lexer/charset/charset';
import { inputText } from '../../lexer/charset/utf8';
import type { CompiledLexer, ModeAutomata } from '../../lexer/compile';
import { DEAD, START, type TokenDfa } from '../../lexer/dfa/dfa';
import { sampleTexts } from '../../lexer/dfa/sample-texts';
import type { Lexer } from '../../lexer/lexer';
import type { Pattern } from '../../lexer/pattern';

const MAX_TEXTS = 256;

/** All that a pattern matches, when that is a short list. */
export function literalsOf(pattern: Pattern): string[] | undefined {
  switch (pattern.kind) {
    case 'chars':
      if (sizeOf(pattern.chars) > MAX_TEXTS) return undefined;
      return firstChars(pattern.chars, MAX_TEXTS).map((char) => String.fromCodePoint(char));
    case 'choice':
      return combined(pattern.parts, [], (texts, more) => [...texts, ...more]);
    case 'sequence':
      return combined(pattern.parts, [''], (texts, more) =>
        texts.flatMap((text) => more.map((end) => text + end)),
      );
    case 'repeat': {
      const once = pattern.max === 1 ? literalsOf(pattern.body) : undefined;
      return once && pattern.min === 0 ? ['', ...once] : once;
    }
  }
}

function combined(
  parts: readonly Pattern[],
  texts: string[],
  add: (texts: string[], more: string[]) => string[],
) {
  for (const part of parts) {
    const more = literalsOf(part);
    if (!more) return undefined;
    texts = add(texts, more);
    if (texts.length > MAX_TEXTS) return undefined;
  }
  return texts;
}

/** The bytes that start a text which the rule wins in one of the modes. Where that is unknown, all of them. */
export function firstBytes(
  { lexer, automata }: CompiledLexer,
  rule: number,
  modes: Iterable<number>,
): number[] {
  const bytes = Array.from({ length: 255 }, (_, index) => index + 1);
  const built = new Set(
    [...modes].filter((mode) => lexer.modes[mode].rules.includes(rule)).map((mode) => automata[mode]),
  );
  const tests = [...built].map((mode) =>
    mode && !lexer.rules[rule].broken ? startsWin(mode, rule) : () => true,
  );
  return bytes.filter((byte) => tests.some((test) => test(byte)));
}

function startsWin({ matches, survivors }: ModeAutomata, rule: number): (byte: number) => boolean {
  const { classes, stateCount, lineStart, transitions, matchSetOf } = matches;
  const isWon = survivors.map((rules) => rules.includes(rule));
  const leadsToWin = Uint8Array.from(matchSetOf, (set) => Number(isWon[set]));
  // States are numbered breadth first, so a backward sweep settles nearly all at once.
  for (let hasGrown = true; hasGrown;) {
    hasGrown = false;
    for (let state = stateCount - 1; state >= 0; state--) {
      for (let at = state * classes.count; !leadsToWin[state] && at < (state + 1) * classes.count; at++) {
        if (transitions[at] === DEAD || !leadsToWin[transitions[at]]) continue;
        leadsToWin[state] = 1;
        hasGrown = true;
      }
    }
  }
  return (byte) =>
    [START, lineStart].some(
      (start) => leadsToWin[transitions[start * classes.count + classes.classOf(byte)]] === 1,
    );
}

/** Up to `max` short texts that the rule wins in a mode. None if the mode's DFA was not built. */
export function textsWonBy(lexer: Lexer, dfa: TokenDfa | undefined, rule: number, max: number): string[] {
  return dfa ? sampleTexts(dfa, rule, max).map((chars) => inputText(lexer, chars)) : [];
}
