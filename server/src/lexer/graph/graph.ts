import type { Budget } from '../../text/budget';
import type { Task } from '../../text/task';
import { countShared, sizeOf, unionOf, type CharSet } from '../charset/charset';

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

/** Numbers all that `step` reaches, breadth first. Equal keys are one state. Without `keyOf`, a state is its own key. */
export function* explore<State>(
  budget: Budget,
  starts: readonly State[],
  step: (state: State) => readonly Move<State>[],
  keyOf: (state: State) => unknown = (state) => state,
): Task<{ states: State[]; moves: Move[][] }> {
  const numbers = new Map<unknown, number>();
  const states: State[] = [];
  function numberOf(state: State): number {
    const key = keyOf(state);
    let number = numbers.get(key);
    if (number === undefined) numbers.set(key, (number = states.push(state) - 1));
    return number;
  }
  starts.forEach(numberOf);
  const numbered = ({ chars, to }: Move<State>): Move => ({ chars, to: numberOf(to) });
  const moves: Move[][] = [];
  for (let state = 0; state < states.length; state++) {
    const row = step(states[state]).map(numbered);
    moves.push(merged(row));
    if (budget.isDueAfter(row.reduce((sum, { chars }) => sum + 1.5 + chars.length / 16, 3))) yield;
  }
  return { states, moves };
}

/** One move for each target, in the order of their first characters. It may be the list that was given. */
export function merged(moves: Move[]): Move[] {
  if (isMerged(moves)) return moves;
  const sets = new Map<number, CharSet[]>();
  for (const { chars, to } of moves) {
    if (chars.length > 0 && !sets.get(to)?.push(chars)) sets.set(to, [chars]);
  }
  const row: Move[] = [];
  sets.forEach((parts, to) => row.push({ chars: unionOf(parts), to }));
  return isOrdered(row) ? row : row.sort((a, b) => a.chars[0] - b.chars[0]);
}

/** Comparing the targets of a short row pair by pair is quicker than a set. */
const MAX_COMPARED_MOVES = 32;

function isMerged(moves: readonly Move[]): boolean {
  if (moves.length > MAX_COMPARED_MOVES || !isOrdered(moves)) return false;
  for (let at = 1; at < moves.length; at++)
    for (let earlier = 0; earlier < at; earlier++) if (moves[earlier].to === moves[at].to) return false;
  return true;
}

function isOrdered(moves: readonly Move[]): boolean {
  return moves.every(({ chars }, at) => chars.length > 0 && (at === 0 || moves[at - 1].chars[0] < chars[0]));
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

/** The targets of `pairedMoves`, in its order. It builds no sets, and so is far quicker on short rows. */
export function visitPairedTargets(
  a: readonly Move[],
  b: readonly Move[],
  visit: (toA: number, toB: number) => void,
): void {
  const leftOfB = b.map(({ chars }) => sizeOf(chars));
  for (const { chars, to } of a) {
    let left = sizeOf(chars);
    for (let at = 0; at < b.length && left > 0; at++) {
      const shared = leftOfB[at] > 0 ? countShared(chars, b[at].chars) : 0;
      if (shared === 0) continue;
      left -= shared;
      leftOfB[at] -= shared;
      visit(to, b[at].to);
    }
    if (left > 0) visit(to, NO_STATE);
  }
  for (let at = 0; at < b.length; at++) if (leftOfB[at] > 0) visit(NO_STATE, b[at].to);
}

/** What `visitPairedTargets` costs. */
export function stepsToPair(a: readonly Move[], b: readonly Move[]): number {
  return 2 + (a.length + b.length) / 2 + (a.length * b.length) / 16;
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
    if (budget.isDueAfter((2 + others.length) / 2)) yield;
  }
  return found;
}

export function sourcesOf(moves: Graph<unknown>['moves']): number[][] {
  const sources = moves.map((): number[] => []);
  moves.forEach((row, from) => row.forEach(({ to }) => sources[to].push(from)));
  return sources;
}

/** The states that lie on a loop or after one: those that are left when states without a source are removed in turn. */
export function* findAfterLoops(budget: Budget, moves: Graph<unknown>['moves']): Task<Set<number>> {
  const sourceCounts = new Int32Array(moves.length);
  for (const row of moves) for (const { to } of row) sourceCounts[to]++;
  const free = [...moves.keys()].filter((state) => sourceCounts[state] === 0);
  for (const state of free) {
    for (const { to } of moves[state]) if (--sourceCounts[to] === 0) free.push(to);
    if (budget.isDueAfter(1 + moves[state].length / 8)) yield;
  }
  budget.spend(moves.length - free.length);
  return new Set([...moves.keys()].filter((state) => sourceCounts[state] > 0));
}
