import { derived, remembered } from '../../../collections/memo';
import { byteStep } from '../../../emit/textmate/char-runs';
import { shapeOf } from '../../../emit/textmate/rule-shape';
import { firstChars, intersection, sizeOf } from '../../../lexer/charset/charset';
import { readableChar } from '../../../lexer/charset/readable';
import { DEAD, START, type TokenDfa } from '../../../lexer/dfa/dfa';
import { NO_RULE, type Lexer } from '../../../lexer/lexer';
import type { Pattern } from '../../../lexer/pattern';
import type { Budget } from '../../../text/budget';

const MAX_LISTED = 130;
const MAX_SAMPLES = 3;

/** Texts to try a rule's action on. */
export interface Texts {
  readonly texts: readonly string[];
  /** They are all the ASCII texts that the rule wins. */
  readonly areAll: boolean;
}

/** The rule that gets exactly this text, in a line or else at its start. */
export function winnerOf(dfa: TokenDfa, text: string): number {
  for (let state of [START, dfa.lineStart]) {
    for (let at = 0; at < text.length; at++) state = byteStep(dfa, state, text.charCodeAt(at));
    if (state !== DEAD && dfa.winners[state] !== NO_RULE) return dfa.winners[state];
  }
  return NO_RULE;
}

/** Chooses the texts of a lexer's rules. A rule's own pattern is read once for all its modes. */
export class TrialTexts {
  private readonly listed = new Map<number, string[] | 'too-many'>();

  constructor(
    private readonly budget: Budget,
    private readonly lexer: Lexer,
  ) {}

  of(dfa: TokenDfa, rule: number): Texts {
    const { pattern, trailingContext } = this.lexer.rules[rule];
    if (trailingContext) return { texts: [shapeOf(this.lexer.rules[rule]).example], areAll: false };
    const all = remembered(this.listed, rule, () => listTexts(pattern) ?? 'too-many');
    const listed = all === 'too-many' ? [] : all;
    this.budget.spend(listed.reduce((sum, text) => sum + 1 + text.length / 8, 8));
    return textsWon(dfa, rule, listed);
  }
}

function textsWon(dfa: TokenDfa, rule: number, all: readonly string[]): Texts {
  const listed = all.filter((text) => winnerOf(dfa, text) === rule);
  if (listed.length > 0) return { texts: [...new Set(listed)], areAll: true };
  const shortest = shortestTexts(dfa).get(rule) ?? [];
  // A long text is less likely to be special, and shows whether `yyless` counts from the end.
  const longer = shortest.flatMap((text) =>
    [...text].map((char, at) => text.slice(0, at) + char.repeat(4) + text.slice(at)).reverse(),
  );
  const long = [...longer, ...shortest.map((text) => `${text}aaaa`)].find(
    (text) => winnerOf(dfa, text) === rule,
  );
  return { texts: long === undefined ? shortest : [long, ...shortest], areAll: false };
}

/** By rule, a shortest text for each of the first states that it wins in. */
const shortestTexts = derived(({ classes, transitions, winners, lineStart }: TokenDfa) => {
  const chars = Array.from({ length: classes.count }, (_, each) => readableChar(classes.charsOf(each)));
  const order = [...chars.keys()].sort((a, b) => rank(chars[a]) - rank(chars[b]));
  const byRule = new Map<number, string[]>();
  const texts = new Map([START, lineStart].map((state) => [state, '']));
  for (const [state, text] of texts) {
    const known = byRule.get(winners[state]) ?? [];
    if (known.length < MAX_SAMPLES) byRule.set(winners[state], [...known, text]);
    for (const each of order) {
      const next = transitions[state * classes.count + each];
      if (next !== DEAD && !texts.has(next)) texts.set(next, text + String.fromCharCode(chars[each]));
    }
  }
  return byRule;
});

/** Letters come first, and what cannot be seen last. */
function rank(char: number): number {
  return [/[a-z]/, /\w/, /[!-~]/, /[^]/].findIndex((kind) => kind.test(String.fromCharCode(char)));
}

/** All ASCII texts of a pattern, if they are few. */
function listTexts(pattern: Pattern): string[] | undefined {
  if (pattern.kind === 'chars') {
    const chars = intersection(pattern.chars, [1, 0x80]);
    return firstChars(chars, sizeOf(chars)).map((char) => String.fromCharCode(char));
  }
  if (pattern.kind === 'repeat') {
    const texts = pattern.max === 1 ? listTexts(pattern.body) : undefined;
    return texts && pattern.min === 0 ? ['', ...texts] : texts;
  }
  let texts = pattern.kind === 'sequence' ? [''] : [];
  for (const part of pattern.parts) {
    const own = listTexts(part);
    if (!own) return undefined;
    texts = pattern.kind === 'choice' ? [...texts, ...own] : texts.flatMap((a) => own.map((b) => a + b));
    if (texts.length > MAX_LISTED) return undefined;
  }
  return texts;
}
