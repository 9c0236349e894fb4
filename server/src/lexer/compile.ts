import { sameElements } from '../collections/same';
import { LimitExceeded, type Limits } from '../text/limits';
import { BlowUps, type Culprits } from './costs/blow-up';
import type { MatchDfa, TokenDfa } from './dfa/dfa';
import { minimize } from './dfa/hopcroft';
import { buildNfa } from './dfa/nfa';
import { determinize } from './dfa/subset-construction';
import { breakTies } from './dfa/tie-break';
import { NO_RULE, type Lexer } from './lexer';
import { unchangedModes } from './unchanged-modes';

/** The automata of one list of rules. They depend on no other rule and hold no position. */
export interface ModeAutomata {
  readonly matches: MatchDfa;
  /** For each of `matches.matchSets`, the rules that the tie-break leaves. */
  readonly survivors: readonly (readonly number[])[];
  /** The rules that survive on some text. */
  readonly liveRules: ReadonlySet<number>;
  /** Minimal. Where rules are ambiguous, the first stands in. */
  readonly dfa: TokenDfa;
}

export interface CompiledLexer {
  readonly lexer: Lexer;
  readonly limits: Limits;
  /** For each mode; undefined where it passed the state limit. */
  readonly automata: readonly (ModeAutomata | undefined)[];
  /** The rules that are to blame for those modes, where some are. */
  readonly culprits: readonly Culprits[];
}

/** `earlier` is another version of the lexer, compiled under the same limits, whose automata may still hold. */
export function compileLexer(lexer: Lexer, limits: Limits, earlier?: CompiledLexer): CompiledLexer {
  const unchanged = earlier && unchangedModes(lexer, earlier);
  const byRules = new Map<string, ModeAutomata | undefined>();
  const blowUps = new BlowUps(lexer, limits);
  const automata = lexer.modes.map(({ rules }) => {
    const key = rules.join();
    if (!byRules.has(key) && !blowUps.dooms(rules)) {
      byRules.set(key, compileRules(lexer, rules, limits, unchanged?.get(key)));
      if (!byRules.get(key)) blowUps.blame(rules);
    }
    return byRules.get(key);
  });
  return { lexer, limits, automata, culprits: blowUps.culprits };
}

/** Undefined past the state limit. `known` was built from the same patterns, but perhaps with other ties. */
export function compileRules(
  lexer: Lexer,
  rules: readonly number[],
  limits: Limits,
  known?: ModeAutomata,
): ModeAutomata | undefined {
  let matches: MatchDfa;
  try {
    const nfa = () =>
      buildNfa(
        rules.map((rule) => lexer.rules[rule]),
        limits,
      );
    matches = known?.matches ?? determinize(nfa(), rules, limits);
  } catch (error) {
    if (error instanceof LimitExceeded) return undefined;
    throw error;
  }
  const { classes, stateCount, lineStart, transitions, matchSets, matchSetOf } = matches;
  const survivors = breakTies(matchSets, lexer);
  if (known?.survivors.every((left, set) => sameElements(left, survivors[set]))) return known;
  const winnerOfSet = survivors.map((left) => left[0] ?? NO_RULE);
  const winners = matchSetOf.map((set) => winnerOfSet[set]);
  const dfa = minimize({ classes, stateCount, lineStart, transitions, winners });
  return { matches, survivors, liveRules: new Set(survivors.flat()), dfa };
}

/** Each mode's minimal DFA, or undefined unless all could be built. */
export function allDfas({ automata }: CompiledLexer): TokenDfa[] | undefined {
  return automata.every((mode) => mode !== undefined) ? automata.map(({ dfa }) => dfa) : undefined;
}
