import { componentsOf } from '../../collections/components';
import { group, type Groups } from '../../collections/groups';
import type { Task } from '../../text/task';
import { readableChar } from '../charset/readable';
import type { ModeAutomata } from '../compile';
import type { MatchDfa } from '../dfa/dfa';
import { shortestText } from '../dfa/sample-texts';
import type { Lexer } from '../lexer';
import { findQuadraticInput } from './quadratic';
import { restricted } from './state-graph';

/** The scanner passes a match in the hope of this rule, finds none, and returns. */
export interface BackingUp {
  /** The most characters that the scanner gives back, or Infinity. */
  readonly distance: number;
  /** The scanner gives back the end of this text: `distance` characters, or where that has no bound, a first few. */
  readonly text: readonly number[];
  /** How many characters of `text` the scanner keeps. */
  readonly kept: number;
  /** Many copies of this text take quadratic time. */
  readonly quadraticOn?: readonly number[];
}

const NONE = -1;
const MAX_SEARCHED_LOOPS = 200;

/** By rule, for those that make the scanner back up. */
export function* findBackingUp(
  lexer: Lexer,
  automata: ModeAutomata,
  successors: Groups,
): Task<Map<number, BackingUp>> {
  const { matches } = automata;
  const { stateCount, matchSetOf, matchSets } = matches;
  const { isPastMatch, shortestFrom } = statesPastMatch(matches, successors);
  const found = new Map<number, BackingUp>();
  if (!isPastMatch.includes(1)) return found;

  // The longest way to each state from a match, which has no bound on a loop.
  const edges = restricted(successors, isPastMatch);
  const loops = componentsOf(edges);
  const distances = Float64Array.from(isPastMatch);
  const longestFrom = shortestFrom.slice();
  const repeated = new Map<number, number[]>();
  for (let component = loops.count - 1, searches = 0; component >= 0; component--) {
    const state = loops.members.values[loops.members.starts[component]];
    if (loops.isCyclic[component]) {
      distances[state] = Infinity;
      if (++searches > MAX_SEARCHED_LOOPS) continue;
      const input = findQuadraticInput(lexer, automata, state);
      if (input && !repeated.has(input.state)) repeated.set(input.state, input.text);
      yield;
    } else if (isPastMatch[state]) {
      for (const next of group(edges, state)) {
        if (loops.isCyclic[loops.componentOf[next]] || distances[next] > distances[state]) continue;
        distances[next] = distances[state] + 1;
        longestFrom[next] = state;
      }
    }
  }
  for (const state of repeated.keys()) distances[state] = Infinity;

  const worse = (a: number, b: number) => {
    if (a === NONE || b === NONE) return Math.max(a, b);
    if (repeated.has(a) !== repeated.has(b)) return repeated.has(a) ? a : b;
    return distances[a] === distances[b] ? Math.min(a, b) : distances[a] > distances[b] ? a : b;
  };
  // Each rule answers for the worst of the states from which it can still match.
  const { count, members, componentOf } = componentsOf(successors);
  const worstBefore = new Int32Array(count).fill(NONE);
  for (let state = 0; state < stateCount; state++)
    if (isPastMatch[state]) worstBefore[componentOf[state]] = worse(worstBefore[componentOf[state]], state);
  const worstOfRule = new Map<number, number>();
  for (let at = stateCount - 1; at >= 0; at--) {
    const state = members.values[at];
    const worst = worstBefore[componentOf[state]];
    if (worst === NONE) continue;
    for (const next of group(successors, state))
      worstBefore[componentOf[next]] = worse(worstBefore[componentOf[next]], worst);
    for (const rule of matchSets[matchSetOf[state]])
      worstOfRule.set(rule, worse(worstOfRule.get(rule) ?? NONE, worst));
  }
  for (const [rule, state] of worstOfRule) {
    const distance = distances[state];
    const way = distance === Infinity ? shortestFrom : longestFrom;
    found.set(rule, { distance, ...example(matches, state, way), quadraticOn: repeated.get(state) });
  }
  return found;
}

/** The states that match nothing though a shorter text did, each with the state before it on a shortest way. */
function statesPastMatch({ stateCount, matchSetOf }: MatchDfa, successors: Groups) {
  const isPastMatch = new Uint8Array(stateCount);
  const shortestFrom = new Int32Array(stateCount).fill(NONE);
  const queue: number[] = [];
  for (let state = 0; state < stateCount; state++) if (matchSetOf[state] !== 0) queue.push(state);
  for (const state of queue) {
    for (let edge = successors.starts[state]; edge < successors.starts[state + 1]; edge++) {
      const next = successors.values[edge];
      if (matchSetOf[next] !== 0 || isPastMatch[next]) continue;
      isPastMatch[next] = 1;
      shortestFrom[next] = state;
      queue.push(next);
    }
  }
  return { isPastMatch, shortestFrom };
}

function example(matches: MatchDfa, state: number, before: Int32Array): Pick<BackingUp, 'text' | 'kept'> {
  const { classes, transitions, matchSetOf } = matches;
  const givenBack: number[] = [];
  for (; matchSetOf[state] === 0; state = before[state]) {
    const row = before[state] * classes.count;
    givenBack.push(readableChar(classes.charsOf(transitions.indexOf(state, row) - row)));
  }
  const kept = shortestText(matches, state);
  return { text: kept.concat(givenBack.reverse()), kept: kept.length };
}
