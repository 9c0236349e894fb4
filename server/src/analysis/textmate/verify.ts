import { remembered } from '../../collections/memo';
import type { DoubtCause } from '../../emit/textmate/doubts';
import type { Emitted } from '../../emit/textmate/generate';
import { findCoveringSamples, type Sample } from '../../emit/textmate/samples';
import { INCOMPLETE, NO_RULE } from '../../lexer/lexer';
import { Budget } from '../../text/budget';
import { LimitExceeded } from '../../text/limits';
import type { Task } from '../../text/task';
import type { RunnableLexer } from '../analysis';
import { disagreements, isVisible, type Disagreement, type ExpectedTokens } from './compare';
import { isEngineOverflow, type Colourer } from './engine';

const MAX_SAMPLES = 20_000;
/** A lexer whose code is slow to evaluate gets fewer samples. */
const MAX_CODE_STEPS = 400_000;
const PASSES = 16;
/** From this length on, the engine searches a line in another way. */
const LONG_LINE = 1000;
const LONG_SAMPLES = 6;
const MAX_SEARCHED_RULES = 40;
const SEARCH_TEXTS = 24;
/** The engine may try every pattern of a context at every character. This many tries are a step. */
const TRIES_PER_STEP = 128;
const CODE_STEPS_PER_STEP = 4;

/** A rule that the grammar does not follow on every text. */
export interface Difference {
  readonly rule: number;
  /** Undefined where only the engine showed it. */
  readonly cause?: DoubtCause;
  readonly text?: string;
  /** Where the two differ in `text`. Without it, `text` only holds a token of the rule. */
  readonly at?: Disagreement;
  /** The two colours there differ. */
  readonly isVisible?: boolean;
}

export interface Verification {
  readonly texts: number;
  /** The texts in which no colour differs. */
  readonly agreed: number;
  readonly differences: readonly Difference[];
  /** Rules that differ only on a last line without a line break, each with such a text. */
  readonly needFinalNewline: ReadonlyMap<number, string>;
  /** What stopped it before the last text. */
  readonly obstacle?: 'limit' | 'engine-overflow';
}

/** Runs texts that cover the automata through the engine and through the lexer. */
export function* verify(
  { lexer, emitted, expected }: { lexer: RunnableLexer; emitted: Emitted; expected: ExpectedTokens },
  colourer: Colourer,
): Task<Verification> {
  const { doubts, scopes, contexts } = emitted;
  const { ruleOrigins } = scopes.model;
  const differences = new Map<number, Difference>(
    Array.from(doubts, ([rule, cause]) => [rule, { rule, cause }]),
  );
  const needFinalNewline = new Map<number, string>();
  const doubtedScopes = new Map<string, number[]>();
  const budget = Budget.of('textMateSteps', lexer.compiled.limits);
  const widest = contexts.all.reduce((max, { edges }) => Math.max(max, edges.length), 0);
  let [texts, agreed] = [0, 0];
  for (const { mode } of contexts.all.filter(({ open }) => open.length === 0)) {
    for (const rule of contexts.lexer.modes[mode].rules.filter((each) => doubts.has(each)))
      remembered(doubtedScopes, scopes.of(mode, rule).name, () => []).push(rule);
    yield;
  }

  /** Blames the first disagreement on a rule in doubt, where one had a part in it. */
  function* agrees(text: string, suspect: number): Task<boolean> {
    budget.spend(text.length * (2 + widest / TRIES_PER_STEP) + contexts.lexer.modes.length / 4);
    const { stepsTaken } = expected;
    const tokens = yield* expected.of(text);
    budget.spend((expected.stepsTaken - stepsTaken) / CODE_STEPS_PER_STEP);
    const runs = colourer.colour(text);
    const all = disagreements(text, tokens, runs);
    const [at] = all;
    if (!at) return true;
    const shown = [
      ...colourer.lineEndScopes(text.slice(0, at.start)).slice(0, -1),
      ...runs.filter(({ start }) => start < at.start).map((run) => run.scopes.at(-1) ?? ''),
    ];
    const rulesOf = (scope: string) => doubtedScopes.get(scope) ?? [];
    const read = tokens.filter(({ start }) => start <= at.start);
    // A token that crossed a line and was never finished stands for the rules that it began.
    const begun = read.flatMap(({ mode, rule, start, end }) => {
      const lineEnd = rule === INCOMPLETE ? text.indexOf('\n', start) : end;
      return lineEnd < end ? contexts.rulesBegunBy(mode, text.slice(start, lineEnd + 1)) : [];
    });
    const earlier = [...begun, ...read.map(({ rule }) => rule), ...shown.flatMap(rulesOf)];
    // The lexer mostly guesses at an action as the grammar does, so a guess is the last explanation.
    const explains = (rule: number) => doubts.has(rule);
    const nearest = [...rulesOf(at.found), at.token.rule].filter(explains);
    const involved = nearest.length > 0 ? nearest : earlier.filter(explains).reverse();
    const guess = read.findLast((token) => scopes.model.guessed.has(ruleOrigins[token.rule]))?.rule;
    const rule = involved.includes(suspect) ? suspect : (involved.at(0) ?? guess ?? at.token.rule);
    const known = differences.get(rule);
    const cause = known?.cause ?? (rule === guess ? 'uncertain-action' : undefined);
    const seen = all.find((each) => isVisible(text, each));
    const isShorter = !known?.at || text.length < (known.text ?? '').length;
    if (seen ? !known?.isVisible || isShorter : !known?.isVisible && isShorter)
      differences.set(rule, { rule, cause, text, at: seen ?? at, isVisible: seen !== undefined });
    return !seen;
  }

  function* counts(text: string, suspect: number): Task<boolean> {
    const isAgreed = yield* agrees(asLines(text), suspect);
    texts++;
    if (isAgreed) agreed++;
    return isAgreed;
  }

  /** Gives those that agree. */
  function* trySamples(samples: readonly Sample[]): Task<Sample[]> {
    const good: Sample[] = [];
    const { stepsTaken } = expected;
    for (const sample of interleaved(samples)) {
      if (expected.stepsTaken - stepsTaken > MAX_CODE_STEPS) break;
      const { text, rule } = sample;
      yield;
      if (!(yield* counts(text, rule))) continue;
      good.push(sample);
      if (text.endsWith('\n')) continue;
      // The engine reads the same line either way, so only the lexer can change its mind.
      const [ended, cut] = [yield* expected.of(`${text}\n`), yield* expected.of(text)];
      const changed = ended.find(
        (token, index) => token.start < text.length && token.scope !== cut[index]?.scope,
      );
      if (changed && !needFinalNewline.has(changed.rule)) needFinalNewline.set(changed.rule, text);
    }
    return good;
  }

  function* tryLongLines(good: readonly Sample[]): Task<void> {
    const inLine = thinned(
      good.filter(({ text }) => !text.includes('\n')),
      LONG_SAMPLES * LONG_LINE,
    );
    for (let first = 0; first < Math.min(LONG_SAMPLES, inLine.length); first++) {
      let text = '';
      for (let at = first; text.length <= LONG_LINE; at += LONG_SAMPLES + 1)
        text += inLine[at % inLine.length].text;
      yield* counts(text, inLine[first].rule);
      yield;
    }
  }

  /** A difference may show only in what follows the rule's token. */
  function* searchDoubts(): Task<void> {
    const followers = ['é', '😀', ...thinned(covering, SEARCH_TEXTS).map(({ text }) => text)];
    for (const [rule, cause] of [...doubts].slice(0, MAX_SEARCHED_RULES)) {
      yield;
      // One example is enough for a warning.
      if ([...differences.values()].some((each) => each.cause === cause && each.isVisible)) continue;
      const own = covering.filter((sample) => sample.rule === rule).map(({ text }) => text);
      for (const text of thinned(own, SEARCH_TEXTS)) {
        if (differences.get(rule)?.isVisible) break;
        for (const follower of followers) {
          yield;
          if (!(yield* agrees(asLines(text + follower), rule))) break;
        }
      }
      const typical = cause === 'later-line' ? own.find((text) => text.includes('\n')) : undefined;
      if (!differences.get(rule)?.at) differences.set(rule, { rule, cause, text: typical ?? own.at(0) });
    }
  }

  let covering: readonly Sample[] = [];
  let obstacle: Verification['obstacle'];
  try {
    covering = yield* findCoveringSamples(budget, contexts);
    yield* tryLongLines(yield* trySamples(thinned(covering, MAX_SAMPLES)));
    yield* trySamples(keywordSamples(emitted));
    yield* searchDoubts();
  } catch (error) {
    if (error instanceof LimitExceeded) obstacle = 'limit';
    else if (isEngineOverflow(error)) obstacle = 'engine-overflow';
    else throw error;
  }
  for (const rule of differences.keys()) needFinalNewline.delete(rule);
  const unshown = [...emitted.guesses].filter((rule) => differences.get(rule)?.cause !== 'uncertain-action');
  const guesses = unshown.map((rule): Difference => {
    return { rule, cause: 'uncertain-action', text: covering.find((each) => each.rule === rule)?.text };
  });
  return { texts, agreed, differences: [...differences.values(), ...guesses], needFinalNewline, obstacle };
}

/** The automata do not show the words that a rule's tokens are looked up among. */
function keywordSamples({ scopes }: Emitted): Sample[] {
  return Array.from(scopes.keywords.values(), ({ word }) => ({
    text: `${word} ${word.toUpperCase()} ${word}s\n`,
    rule: NO_RULE,
  }));
}

function asLines(text: string): string {
  return text.endsWith('\n') ? text : `${text}\n`;
}

/** In an order of which any start is spread over all. */
function* interleaved<T>(items: readonly T[]): Iterable<T> {
  for (let first = 0; first < PASSES; first++)
    for (let at = first; at < items.length; at += PASSES) yield items[at];
}

/** At most `max`, spread evenly. */
function thinned<T>(items: readonly T[], max: number): readonly T[] {
  if (items.length <= max) return items;
  return Array.from({ length: max }, (_, index) => items[Math.floor((index * items.length) / max)]);
}
