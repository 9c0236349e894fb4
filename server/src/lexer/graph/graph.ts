import { remembered } from '../../collections/memo';
import type { Budget } from '../../text/budget';
import type { Task } from '../../text/task';
import { unionOf, type CharSet } from '../charset/charset';

export const NO_STATE = -1;

export interface Move<State = number> {
  readonly chars: CharSet;
  readonly to: State;
}

/** A symbolic DFA: its moves hold sets of characters rather than classes, since they end up in a pattern. */
export interface Graph<Label> {
  readonly moves: readonly (readonly Move[])[];
  readonly labels: readonly (Label | undefined)[];
}

/** Numbers all that `step` reaches, breadth first. Equal keys are one state. */
export function* explore<State>(
  budget: Budget,
  starts: readonly State[],
  step: (state: State) => Iterable<Move<State>>,
  keyOf: (state: State) => unknown = String,
): Task<{ states: State[]; moves: Move[][] }> {
  const numbers = new Map<unknown, number>();
  const states: State[] = [];
  const numberOf = (state: State) => remembered(numbers, keyOf(state), () => states.push(state) - 1);
  starts.forEach(numberOf);
  const moves: Move[][] = [];
  for (const state of states) {
    const row = Array.from(step(state), ({ chars, to }) => ({ chars, to: numberOf(to) }));
    moves.push(merged(row));
    if (budget.isDueAfter(row.reduce((sum, { chars }) => sum + 1 + chars.length / 32, 1))) yield;
  }
  return { states, moves };
}

/** One move for each target, in the order of their first characters. */
export function merged(moves: readonly Move[]): Move[] {
  const sets = new Map<number, CharSet[]>();
  for (const { chars, to } of moves) {
    if (chars.length > 0 && !sets.get(to)?.push(chars)) sets.set(to, [chars]);
  }
  return Array.from(sets, ([to, parts]) => ({ chars: unionOf(parts), to })).sort(
    (a, b) => a.chars[0] - b.chars[0],
  );
}

export function charsOf(moves: readonly Move[]): CharSet {
  return unionOf(moves.map(({ chars }) => chars));
}

/**
 * Where two automata go on the same character, in the order of `a` and then of `b`. One of them may be
 * at `NO_STATE`, which comes last.
 */
export function pairedMoves(a: readonly Move[] = [], b: readonly Move[] = []): [CharSet, number, number][] {
  const [inA, inB] = [stretchesOf(a), stretchesOf(b)];
  const sets = new Map<number, number[]>();
  for (let [from, atA, atB] = [0, 0, 0]; from < Infinity;) {
    const end = Math.min(inA[atA].end, inB[atB].end);
    if (inA[atA].move < a.length || inB[atB].move < b.length) {
      const pair = inA[atA].move * (b.length + 1) + inB[atB].move;
      if (!sets.get(pair)?.push(from, end)) sets.set(pair, [from, end]);
    }
    if (inA[atA].end === end) atA++;
    if (inB[atB].end === end) atB++;
    from = end;
  }
  return [...sets]
    .sort(([first], [second]) => first - second)
    .map(([pair, chars]) => [
      chars,
      a.at(Math.floor(pair / (b.length + 1)))?.to ?? NO_STATE,
      b.at(pair % (b.length + 1))?.to ?? NO_STATE,
    ]);
}

/** Cuts all characters into stretches, each with the index of its move, or one past the last. */
function stretchesOf(moves: readonly Move[]): { end: number; move: number }[] {
  const ranges: { from: number; end: number; move: number }[] = [];
  moves.forEach(({ chars }, move) => {
    for (let at = 0; at < chars.length; at += 2) ranges.push({ from: chars[at], end: chars[at + 1], move });
  });
  const stretches: { end: number; move: number }[] = [];
  for (const { from, end, move } of ranges.sort((a, b) => a.from - b.from)) {
    if (from > (stretches.at(-1)?.end ?? 0)) stretches.push({ end: from, move: moves.length });
    stretches.push({ end, move });
  }
  stretches.push({ end: Infinity, move: moves.length });
  return stretches;
}

/** `closureOf` as a task, for what may be large. */
export function* findReachable<T>(
  budget: Budget,
  starts: Iterable<T>,
  next: (item: T) => readonly T[],
): Task<Set<T>> {
  const found = new Set(starts);
  for (const item of found) {
    const others = next(item);
    for (const other of others) found.add(other);
    if (budget.isDueAfter((2 + others.length) / 8)) yield;
  }
  return found;
}

export function sourcesOf(moves: Graph<unknown>['moves']): number[][] {
  const sources = moves.map((): number[] => []);
  moves.forEach((row, from) => row.forEach(({ to }) => sources[to].push(from)));
  return sources;
}

/** The members of `states` that lie on a loop among them, or after one. */
export function* findAfterLoops(
  budget: Budget,
  states: ReadonlySet<number>,
  next: (state: number) => readonly number[],
): Task<Set<number>> {
  const waiting = new Map<number, number>();
  const change = (state: number, by: number) =>
    states.has(state) && waiting.set(state, (waiting.get(state) ?? 0) + by).get(state) === 0;
  for (const state of states) {
    for (const to of next(state)) change(to, 1);
    if (budget.isDueAfter()) yield;
  }
  const free = [...states].filter((state) => !waiting.has(state));
  const released = yield* findReachable(budget, free, (state) => next(state).filter((to) => change(to, -1)));
  return new Set([...states].filter((state) => !released.has(state)));
}
