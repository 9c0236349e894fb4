import type { Budget } from '../../text/budget';
import type { Task } from '../../text/task';
import type { CharSet } from '../charset/charset';
import type { Graph } from './graph';

/** How one kind of regular expression is put together. */
export interface RegexAlgebra<Regex> {
  readonly empty: Regex;
  /** Elimination gives up at a state that would add more edges than this. */
  readonly maxNewEdges?: number;
  oneOf(chars: CharSet): Regex;
  either(ways: readonly Regex[]): Regex;
  /** `head`, and then any number of `loop`. */
  withLoop(head: Regex, loop: Regex): Regex;
  /** `head` and then `tail`, unless the result would be too large. */
  concatenate(head: Regex, tail: Regex): Regex | undefined;
}

const STATES_SEARCHED_PER_STEP = 100;
const STEPS_PER_EDGE = 4;

/**
 * The expression for all paths from state 0 to a labelled state, each followed by that label. It removes the
 * states one by one, first the one that adds the fewest edges. Undefined where the expression explodes.
 */
export function* eliminateStates<Regex>(
  budget: Budget,
  { moves, labels }: Graph<Regex>,
  algebra: RegexAlgebra<Regex>,
): Task<Regex | undefined> {
  const { empty, maxNewEdges = Infinity } = algebra;
  const [entry, exit] = [moves.length, moves.length + 1];
  const outgoing = Array.from({ length: exit + 1 }, () => new Map<number, Regex[]>());
  const incoming = outgoing.map(() => new Set<number>());
  function connect(from: number, to: number, regex: Regex): void {
    if (!outgoing[from].get(to)?.push(regex)) outgoing[from].set(to, [regex]);
    if (from !== to) incoming[to].add(from);
  }
  function take(from: number, to: number): Regex | undefined {
    const ways = outgoing[from].get(to);
    outgoing[from].delete(to);
    incoming[to].delete(from);
    return ways && algebra.either(ways);
  }

  connect(entry, 0, empty);
  for (const [from, row] of moves.entries()) {
    const label = labels[from];
    for (const { chars, to } of row) connect(from, to, algebra.oneOf(chars));
    if (label) connect(from, exit, label);
    if (budget.isDueAfter(STEPS_PER_EDGE * (row.length + 1))) yield;
  }

  const cost = (state: number) =>
    incoming[state].size * (outgoing[state].size - Number(outgoing[state].has(state)));
  const costs = Float64Array.from(moves.keys(), cost);
  for (let left = moves.length; left > 0; left--) {
    const state = lastOfLeast(costs);
    if (costs[state] > maxNewEdges) return undefined;
    if (budget.isDueAfter(2 * STEPS_PER_EDGE + costs.length / STATES_SEARCHED_PER_STEP)) yield;
    const loop = take(state, state);
    const tails = [...outgoing[state].keys()].map((to) => ({ to, tail: take(state, to) ?? empty }));
    const heads = [...incoming[state]];
    for (const from of heads) {
      const before = take(from, state) ?? empty;
      const head = loop ? algebra.withLoop(before, loop) : before;
      for (const { to, tail } of tails) {
        const way = algebra.concatenate(head, tail);
        if (!way) return undefined;
        connect(from, to, way);
        if (budget.isDueAfter(STEPS_PER_EDGE)) yield;
      }
    }
    for (const other of [...heads, ...tails.map(({ to }) => to)])
      if (other < entry) costs[other] = cost(other);
    costs[state] = Infinity;
  }
  return take(entry, exit);
}

function lastOfLeast(costs: Float64Array): number {
  let least = 0;
  for (let at = 1; at < costs.length; at++) if (costs[at] <= costs[least]) least = at;
  return least;
}
