import { closureOf } from '../../collections/closure';
import { remembered } from '../../collections/memo';
import { LimitExceeded, type Limits } from '../../text/limits';
import { runToEnd } from '../../text/task';
import { unionOf, type CharSet } from '../charset/charset';
import { patternOfGraph } from '../graph/graph-pattern';
import { NO_RULE } from '../lexer';
import { anyOf, MATCHES_NOTHING, matchesEmpty, type Pattern, type PatternGraph } from '../pattern';
import type { Extent } from '../pattern-extent';
import { DEAD, START, type MatchDfa, type LabelledDfa } from './dfa';
import { dfaBudget } from './dfa-budget';
import { minimize } from './minimal-dfa';
import { buildNfa, type Nfa } from './nfa';
import { determinize } from './subset-construction';

// Operators on whole patterns. Each gives a plain pattern, so nothing after lowering needs to know them.

export interface OperatorContext {
  readonly limits: Limits;
  extentOf(pattern: Pattern): Extent;
  /** Throws when too much is spent. */
  spend(steps: number): void;
}

const MATCH = 0;
const CELLS_PER_STEP = 16;
const BOUNDS_PER_STEP = 2;
const STEPS_PER_STATE = 8;

export function matchedByAll(patterns: readonly Pattern[], context: OperatorContext): Pattern {
  return patternOf(combine(patterns, (matching) => matching.length === patterns.length, context));
}

export function matchedOnlyByFirst(patterns: readonly Pattern[], context: OperatorContext): Pattern {
  return patternOf(combine(patterns, (matching) => matching.length === 1 && matching[0] === 0, context));
}

/** The matches that do not start with a shorter match. */
export function shortestMatches(pattern: Pattern, context: OperatorContext): Pattern {
  const dfa = combine([pattern], (matching) => matching.length > 0, context);
  const width = dfa.classes.count;
  dfa.winners.forEach((winner, state) => {
    if (winner === MATCH) dfa.transitions.fill(DEAD, state * width, (state + 1) * width);
  });
  return patternOf(dfa);
}

/** `change` must keep an empty set empty, and no other. */
export function mapSets(
  whole: Pattern,
  change: (chars: CharSet) => CharSet,
  context: OperatorContext,
): Pattern {
  context.spend(context.extentOf(whole).size);
  const known = new Map<CharSet, CharSet>();
  const changed = (chars: CharSet) =>
    remembered(known, chars, () => {
      const result = change(chars);
      context.spend(result.length / BOUNDS_PER_STEP);
      return result;
    });
  function map(pattern: Pattern): Pattern {
    if (pattern.kind === 'chars') return anyOf(changed(pattern.chars));
    if (pattern.kind === 'repeat') return { ...pattern, body: map(pattern.body) };
    const parts = pattern.parts.map(map);
    if (pattern.kind === 'choice' || !pattern.graph) return { kind: pattern.kind, parts };
    const moves = pattern.graph.moves.map((row) =>
      row.map(({ chars, to }) => ({ chars: changed(chars), to })),
    );
    return { kind: 'sequence', parts, graph: { ...pattern.graph, moves } };
  }
  return map(whole);
}

/** Runs the patterns side by side. Unlike in a mode's DFA, the start may match and a state may lead nowhere. */
function combine(
  patterns: readonly Pattern[],
  accepts: (matching: readonly number[]) => boolean,
  context: OperatorContext,
): LabelledDfa {
  const { operatorStates } = context.limits;
  const limits = { ...context.limits, lexerStates: operatorStates };
  const indices = [...patterns.keys()];
  for (const pattern of patterns) context.spend(context.extentOf(pattern).size);
  let nfa: Nfa;
  let dfa: MatchDfa;
  try {
    const rules = patterns.map((pattern) => ({ pattern }));
    nfa = runToEnd(buildNfa(rules, limits, dfaBudget(limits)));
    dfa = runToEnd(determinize(nfa, indices, limits, dfaBudget(limits)));
  } catch (error) {
    if (!(error instanceof LimitExceeded)) throw error;
    context.spend(operatorStates * STEPS_PER_STATE);
    throw new LimitExceeded('operatorStates', operatorStates);
  }
  context.spend(dfa.stateCount * STEPS_PER_STATE + dfa.transitions.length / CELLS_PER_STEP);
  for (const set of nfa.sets) context.spend(set.length / BOUNDS_PER_STEP);
  const winnerOf = (matching: readonly number[]) => (accepts(matching) ? MATCH : NO_RULE);
  const winnerOfSet = dfa.matchSets.map(winnerOf);
  const winners = dfa.matchSetOf.map((set) => winnerOfSet[set]);
  winners[START] = winnerOf(indices.filter((index) => matchesEmpty(patterns[index])));
  return { ...dfa, winners };
}

function patternOf(dfa: LabelledDfa): Pattern {
  const isLive = liveStates(dfa);
  if (!isLive.has(START)) return MATCHES_NOTHING;
  const transitions = dfa.transitions.map((target) => (isLive.has(target) ? target : DEAD));
  return patternOfGraph(graphOf(runToEnd(minimize({ ...dfa, transitions }))));
}

function liveStates({ transitions, classes, winners }: LabelledDfa): Set<number> {
  const sources = Array.from(winners, () => new Set<number>());
  transitions.forEach(
    (target, cell) => target !== DEAD && sources[target].add(Math.floor(cell / classes.count)),
  );
  const matching = [...winners.keys()].filter((state) => winners[state] === MATCH);
  return closureOf(matching, (state) => sources[state]);
}

/** The states that the start reaches. */
function graphOf({ transitions, classes, winners }: LabelledDfa): PatternGraph {
  const numbers = new Map([[START, 0]]);
  const sets = new Map<string, CharSet>();
  const charsOf = (members: readonly number[]) =>
    remembered(sets, members.join(), () => unionOf(members.map((charClass) => classes.charsOf(charClass))));
  const moves: PatternGraph['moves'][number][] = [];
  for (const state of numbers.keys()) {
    const byTarget = new Map<number, number[]>();
    for (let charClass = 0; charClass < classes.count; charClass++) {
      const target = transitions[state * classes.count + charClass];
      if (target === DEAD) continue;
      const to = numbers.get(target) ?? numbers.size;
      numbers.set(target, to);
      if (!byTarget.get(to)?.push(charClass)) byTarget.set(to, [charClass]);
    }
    moves.push(Array.from(byTarget, ([to, charClasses]) => ({ chars: charsOf(charClasses), to })));
  }
  return { moves, accepts: Array.from(numbers.keys(), (state) => winners[state] === MATCH) };
}
