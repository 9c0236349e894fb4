import type { DoubtCause } from '../../emit/textmate/doubts';
import type { Emitted } from '../../emit/textmate/generate';
import { coveringSamples, type Sample } from '../../emit/textmate/samples';
import type { Task } from '../../text/task';
import { disagreements, expectedTokens, type Disagreement } from './compare';
import type { Colourer } from './engine';
import type { RunnableLexer } from './runnable';

const MOST_SAMPLES = 20_000;
/** From this length on, the engine searches a line in another way. */
const LONG_LINE = 1000;
const LONG_SAMPLES = 6;
const MOST_SEARCHED_RULES = 40;
const SEARCH_TEXTS = 24;

/** A rule that the grammar does not follow on every text. */
export interface Difference {
  readonly rule: number;
  /** Undefined where only the engine showed it. */
  readonly cause?: DoubtCause;
  readonly text?: string;
  /** Where the two differ in `text`. Without it, `text` only holds a token of the rule. */
  readonly at?: Disagreement;
}

export interface Verification {
  readonly texts: number;
  readonly agreed: number;
  readonly differences: readonly Difference[];
  /** Rules that differ only on a last line without a line break, each with such a text. */
  readonly needFinalNewline: ReadonlyMap<number, string>;
}

/** Runs texts that cover the automata through the engine and through the lexer. */
export function* verify(lexer: RunnableLexer, emitted: Emitted, colourer: Colourer): Task<Verification> {
  const { doubts, scopes, contexts } = emitted;
  const differences = new Map<number, Difference>(
    Array.from(doubts, ([rule, cause]) => [rule, { rule, cause }]),
  );
  const needFinalNewline = new Map<number, string>();
  const doubtedScopes = new Map<string, number[]>();
  for (const { mode } of contexts.all.filter(({ open }) => open.length === 0)) {
    for (const rule of contexts.lexer.modes[mode].rules.filter((each) => doubts.has(each))) {
      const { name } = scopes.of(mode, rule);
      doubtedScopes.set(name, [...(doubtedScopes.get(name) ?? []), rule]);
    }
  }

  /** Blames the first disagreement on a rule in doubt, where one had a part in it. */
  function agrees(text: string, suspect: number): boolean {
    const tokens = expectedTokens(lexer, scopes, text);
    const runs = colourer.colour(text);
    const [at] = disagreements(text, tokens, runs);
    if (!at) return true;
    const shown = [
      ...colourer.lineEndScopes(text.slice(0, at.start)).slice(0, -1),
      ...runs.filter(({ start }) => start < at.start).map((run) => run.scopes.at(-1) ?? ''),
    ];
    const rulesOf = (scope: string) => doubtedScopes.get(scope) ?? [];
    const earlier = [
      ...tokens.filter(({ start }) => start <= at.start).map(({ rule }) => rule),
      ...shown.flatMap(rulesOf),
    ];
    // The lexer guesses at an uncertain action just as the grammar does, so that explains nothing.
    const explains = (rule: number) => doubts.has(rule) && doubts.get(rule) !== 'uncertain-action';
    const nearest = [...rulesOf(at.found), at.token.rule].filter(explains);
    const involved = nearest.length > 0 ? nearest : earlier.filter(explains).reverse();
    const rule = involved.includes(suspect) ? suspect : (involved.at(0) ?? at.token.rule);
    const known = differences.get(rule);
    if (!known?.at || text.length < (known.text ?? '').length)
      differences.set(rule, { ...known, rule, text, at });
    return false;
  }

  const covering = coveringSamples(contexts);
  const samples = thinned(covering, MOST_SAMPLES);
  const good: Sample[] = [];
  for (const sample of samples) {
    const { text, rule } = sample;
    yield;
    if (!agrees(asLines(text), rule)) continue;
    good.push(sample);
    if (text.endsWith('\n')) continue;
    // The engine reads the same line either way, so only the lexer can change its mind.
    const [ended, cut] = [`${text}\n`, text].map((each) => expectedTokens(lexer, scopes, each));
    const changed = ended.find(
      (token, index) => token.start < text.length && token.scope !== cut[index]?.scope,
    );
    if (changed && !needFinalNewline.has(changed.rule)) needFinalNewline.set(changed.rule, text);
  }

  let [texts, agreed] = [samples.length, good.length];
  const inLine = thinned(
    good.filter(({ text }) => !text.includes('\n')),
    LONG_SAMPLES * LONG_LINE,
  );
  for (let first = 0; first < Math.min(LONG_SAMPLES, inLine.length); first++, texts++) {
    let text = '';
    for (let at = first; text.length <= LONG_LINE; at += LONG_SAMPLES + 1)
      text += inLine[at % inLine.length].text;
    if (agrees(asLines(text), inLine[first].rule)) agreed++;
    yield;
  }

  // A difference may show only in what follows the rule's token.
  const followers = ['é', '😀', ...thinned(covering, SEARCH_TEXTS).map(({ text }) => text)];
  for (const [rule, cause] of [...doubts].slice(0, MOST_SEARCHED_RULES)) {
    const own = covering.filter((sample) => sample.rule === rule).map(({ text }) => text);
    for (const text of cause === 'uncertain-action' ? [] : thinned(own, SEARCH_TEXTS)) {
      if (differences.get(rule)?.at) break;
      followers.some((follower) => !agrees(asLines(text + follower), rule));
      yield;
    }
    const typical = cause === 'later-line' ? own.find((text) => text.includes('\n')) : undefined;
    if (!differences.get(rule)?.at) differences.set(rule, { rule, cause, text: typical ?? own.at(0) });
  }
  for (const rule of differences.keys()) needFinalNewline.delete(rule);
  return { texts, agreed, differences: [...differences.values()], needFinalNewline };
}

function asLines(text: string): string {
  return text.endsWith('\n') ? text : `${text}\n`;
}

/** At most `most`, spread evenly. */
function thinned<T>(items: readonly T[], most: number): readonly T[] {
  if (items.length <= most) return items;
  return Array.from({ length: most }, (_, index) => items[Math.floor((index * items.length) / most)]);
}
