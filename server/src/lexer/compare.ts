import { SequenceInterner } from '../collections/sequence-interner';
import type { Budget } from '../text/budget';
import type { Task } from '../text/task';
import { CharClasses } from './charset/char-classes';
import { intersection, singleChar, type CharSet } from './charset/charset';
import { readableChar } from './charset/readable';
import { DEAD, START, type LabelledDfa } from './dfa/dfa';
import { NO_RULE } from './lexer';

const CHARS_PER_STEP = 8;
/** Each pair of states is kept, so the budget must bound their number too. */
const STEPS_PER_STATE = 5;

export interface WinnerPair {
  /** The rule that wins the whole text in each automaton, or `NO_RULE`. */
  readonly rules: readonly [number, number];
  /** Not empty. */
  readonly chars: readonly number[];
}

/**
 * Walks two automata together, and gives a shortest text for each pair of rules that win one. With `byFirstByte`,
 * it gives one for each first byte too. Two lexers split all texts alike if the rules of each pair act alike.
 */
export function* winnerPairs(
  dfas: readonly [LabelledDfa, LabelledDfa],
  alphabet: CharSet,
  byFirstByte: boolean,
  budget: Budget,
): Task<WinnerPair[]> {
  const sets = dfas.flatMap(({ classes }) =>
    Array.from({ length: classes.count }, (_, at) => classes.charsOf(at)),
  );
  const bytes = Array.from({ length: byFirstByte ? 256 : 0 }, (_, byte) => singleChar(byte));
  const classes = new CharClasses([...sets, ...bytes, alphabet]);
  const chars = Array.from({ length: classes.count }, (_, at) => intersection(classes.charsOf(at), alphabet))
    .filter((set) => set.length > 0)
    .map((set) => readableChar(set));
  const columns = dfas.map((dfa) => chars.map((char) => dfa.classes.classOf(char)));
  const step = (side: number, state: number, column: number) =>
    state === DEAD ? DEAD : dfas[side].transitions[state * dfas[side].classes.count + columns[side][column]];

  const states = new SequenceInterner();
  const paths: { readonly from: number; readonly char: number }[] = [];
  const key = new Int32Array(3);
  const reach = (old: number, next: number, first: number, path: (typeof paths)[number]) => {
    [key[0], key[1], key[2]] = [old, next, first];
    if (states.intern(key, 0, key.length) === paths.length) paths.push(path);
  };
  reach(dfas[0].lineStart, dfas[1].lineStart, -1, { from: -1, char: 0 });
  reach(START, START, -1, { from: -1, char: 0 });
  const pairs = new Map<string, WinnerPair>();
  for (let state = 0; state < paths.length; state++) {
    const [old, next, first] = states.sequence(state);
    const rules = [dfas[0].winners[old] ?? NO_RULE, dfas[1].winners[next] ?? NO_RULE] as const;
    const name = `${rules.join()} ${first}`;
    if (first >= 0 && !pairs.has(name) && rules.some((rule) => rule !== NO_RULE)) {
      const text: number[] = [];
      for (let path = paths[state]; path.from >= 0; path = paths[path.from]) text.push(path.char);
      pairs.set(name, { rules, chars: text.reverse() });
    }
    chars.forEach((char, column) => {
      const [a, b] = [step(0, old, column), step(1, next, column)];
      if (a !== DEAD || b !== DEAD)
        reach(a, b, first >= 0 ? first : byFirstByte ? char : 0, { from: state, char });
    });
    if (budget.isDueAfter(STEPS_PER_STATE + Math.ceil(chars.length / CHARS_PER_STEP))) yield;
  }
  return [...pairs.values()];
}
