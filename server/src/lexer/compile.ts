import { once } from '../collections/memo';
import { sameElements } from '../collections/same';
import { LimitExceeded, type Limits } from '../text/limits';
import { FILE_START } from '../text/span';
import type { Task } from '../text/task';
import { BlowUps, type Culprits } from './costs/blow-up';
import { Arena } from './dfa/arena';
import type { MatchDfa, TokenDfa } from './dfa/dfa';
import { dfaBudget } from './dfa/dfa-budget';
import { minimize, type MinimalDfa } from './dfa/minimal-dfa';
import { buildMatchDfa } from './dfa/subset-construction';
import { breakTies } from './dfa/tie-break';
import { NO_RULE, type Lexer } from './lexer';
import type { Pattern } from './pattern';
import { unchangedModes } from './unchanged-modes';

/** The automata of one list of rules. They depend on no other rule and hold no position. */
export interface ModeAutomata {
  readonly matches: MatchDfa;
  /** For each of `matches.matchSets`, the rules that the tie-break leaves. */
  readonly survivors: readonly (readonly number[])[];
  /** The match sets that hold each rule, ascending. Indexed on first use. */
  setsByRule(): ReadonlyMap<number, readonly number[]>;
  /** The rules that survive on some text. */
  readonly liveRules: ReadonlySet<number>;
  /** The minimal DFA. Where rules are ambiguous, the first stands in. */
  readonly dfa: MinimalDfa;
  /** What `matches` cost. A later version that keeps it pays too, and so stops where a fresh one would. */
  readonly steps: number;
}

export interface CompiledLexer {
  readonly lexer: Lexer;
  readonly limits: Limits;
  /** For each mode; undefined where it passed the state limit. */
  readonly automata: readonly (ModeAutomata | undefined)[];
  /** The rules that are to blame for those modes, where some are. */
  readonly culprits: readonly Culprits[];
  /** The modes together took too much work, so some that would have fitted were not built. */
  readonly isCutShort: boolean;
}

/** `earlier` is another version of the lexer, compiled under the same limits, whose automata may still hold. */
export function* compileLexer(lexer: Lexer, limits: Limits, earlier?: CompiledLexer): Task<CompiledLexer> {
  const unchanged = earlier && unchangedModes(lexer, earlier, renumbered);
  const byRules = new Map<string, ModeAutomata | undefined>();
  const blowUps = new BlowUps(lexer, limits);
  const budget = dfaBudget(limits);
  const arena = new Arena();
  const automata: (ModeAutomata | undefined)[] = [];
  for (const { rules } of lexer.modes) {
    const key = rules.join();
    if (!byRules.has(key) && !budget.isSpent && !(yield* blowUps.holdsCulprits(rules))) {
      byRules.set(key, yield* compileRules(lexer, rules, limits, unchanged?.get(key), budget, arena));
      arena.reset();
      if (!byRules.get(key) && !budget.isSpent) yield* blowUps.blame(rules);
    }
    automata.push(byRules.get(key));
  }
  return { lexer, limits, automata, culprits: blowUps.culprits, isCutShort: budget.isSpent };
}

/**
 * The automata of some rules, or undefined past the state limit. `known` was built from the same patterns,
 * but perhaps with other ties.
 */
export function* compileRules(
  lexer: Lexer,
  rules: readonly number[],
  limits: Limits,
  known?: ModeAutomata,
  budget = dfaBudget(limits),
  arena = new Arena(),
): Task<ModeAutomata | undefined> {
  const stepsBefore = budget.steps;
  let matches: MatchDfa;
  let steps: number;
  let survivors: ModeAutomata['survivors'];
  try {
    if (known) budget.spend(known.steps);
    matches = known?.matches ?? (yield* buildMatchDfa(lexer, rules, limits, budget, arena));
    steps = budget.steps - stepsBefore;
    survivors = yield* breakTies(matches.matchSets, lexer, budget);
  } catch (error) {
    if (error instanceof LimitExceeded) return undefined;
    throw error;
  }
  const { classes, stateCount, lineStart, transitions, matchSetOf } = matches;
  if (known?.survivors.every((left, set) => sameElements(left, survivors[set]))) return known;
  const winners = winnersOf(matchSetOf, survivors);
  const minimal = yield* minimize({ classes, stateCount, lineStart, transitions, winners }, arena);
  return modeAutomata(matches, survivors, minimal, steps);
}

function modeAutomata(
  matches: MatchDfa,
  survivors: ModeAutomata['survivors'],
  dfa: MinimalDfa,
  steps: number,
): ModeAutomata {
  const setsByRule = once(() => indexByRule(matches.matchSets));
  return { matches, survivors, setsByRule, liveRules: rulesIn(survivors), dfa, steps };
}

/** The same automata for rules that have other numbers, in the same order. */
function renumbered(
  { matches, survivors, dfa, steps }: ModeAutomata,
  numbers: readonly number[],
): ModeAutomata {
  const moved = (sets: ModeAutomata['survivors']) => sets.map((rules) => rules.map((rule) => numbers[rule]));
  return modeAutomata(
    { ...matches, matchSets: moved(matches.matchSets) },
    moved(survivors),
    dfa.renumbered(numbers),
    steps,
  );
}

function winnersOf(matchSetOf: Int32Array, survivors: ModeAutomata['survivors']): Int32Array {
  const winners = new Int32Array(matchSetOf.length);
  for (let state = 0; state < winners.length; state++) {
    const left = survivors[matchSetOf[state]];
    winners[state] = left.length > 0 ? left[0] : NO_RULE;
  }
  return winners;
}

function rulesIn(sets: ModeAutomata['survivors']): Set<number> {
  const rules = new Set<number>();
  for (let set = 0; set < sets.length; set++)
    for (let at = 0; at < sets[set].length; at++) rules.add(sets[set][at]);
  return rules;
}

function indexByRule(sets: MatchDfa['matchSets']): Map<number, number[]> {
  const index = new Map<number, number[]>();
  sets.forEach((rules, set) => {
    for (const rule of rules) if (!index.get(rule)?.push(set)) index.set(rule, [set]);
  });
  return index;
}

/** The automata of one pattern, as the only rule of `lexer`. Undefined past the state limit. */
export function compilePattern(
  lexer: Lexer,
  pattern: Pattern,
  limits: Limits,
): Task<ModeAutomata | undefined> {
  return compileRules({ ...lexer, rules: [{ name: '', span: FILE_START, pattern }] }, [0], limits);
}

/** Each mode's minimal DFA, or undefined unless all could be built. */
export function allDfas({ automata }: CompiledLexer): TokenDfa[] | undefined {
  return automata.every((mode) => mode !== undefined) ? automata.map(({ dfa }) => dfa) : undefined;
}
