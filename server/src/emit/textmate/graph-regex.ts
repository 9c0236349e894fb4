import type { Budget } from '../../text/budget';
import type { Task } from '../../text/task';
import { explore, NO_STATE, type Graph } from './graph';
import { minimal } from './minimal';
import { either, embedded, EMPTY, inSequence, oneOf, repeated, verbatim, type Regex } from './regex-text';

/** Oniguruma fails without a word on deep nesting. */
const MAX_DEPTH = 40;
const MAX_STATES = 3000;
/** How much longer than its automaton's own sets a pattern may get. */
const MAX_GROWTH = 12;

export class PatternTooLarge extends Error {}

/**
 * A pattern for each path from state 0 to a labelled state, followed by that label. No text has two
 * ways through it, so backtracking takes linear time. Undefined when there is no such path.
 */
export function* graphRegex(
  budget: Budget,
  moves: Graph<unknown>['moves'],
  labelOf: (state: number) => Task<string | undefined>,
): Task<string | undefined> {
  checkSize(moves);
  const labels: (string | undefined)[] = [];
  for (const state of moves.keys()) labels.push(yield* labelOf(state));
  return yield* labelledRegex(budget, { moves, labels });
}

/** The same where the labels are at hand. */
export function* labelledRegex(budget: Budget, graph: Graph<string>): Task<string | undefined> {
  const regex = yield* pathsOf(budget, graph);
  return regex && embedded(regex);
}

/** Matches up to the last labelled state that the text reaches. */
export function longestMatchRegex(budget: Budget, graph: Graph<unknown>): Task<string | undefined> {
  return graphRegex(budget, graph.moves, function* (state) {
    return graph.labels[state] ? yield* unlessLonger(budget, graph, state) : undefined;
  });
}

function checkSize(moves: Graph<unknown>['moves']): void {
  if (moves.length > MAX_STATES) throw new PatternTooLarge();
}

function* pathsOf(budget: Budget, graph: Graph<string>): Task<Regex | undefined> {
  checkSize(graph.moves);
  const small = yield* minimal(budget, graph);
  const regex = small && (yield* eliminateStates(budget, small));
  // Groups that call one another would stay small, but Oniguruma takes exponential time to compile them.
  if (small && !regex) throw new PatternTooLarge();
  return regex;
}

/** A lookahead that fails where the text goes on from a state to a labelled one. */
export function* unlessLonger(budget: Budget, graph: Graph<unknown>, from: number): Task<string> {
  const FIRST_VISIT = -2;
  // All labelled states are one here, so that the lookahead stops at the first.
  const { states, moves } = yield* explore(budget, [FIRST_VISIT], (state) =>
    (state === NO_STATE ? [] : graph.moves[state === FIRST_VISIT ? from : state]).map(
      ({ chars, to }) => [chars, graph.labels[to] ? NO_STATE : to] as const,
    ),
  );
  const longer = yield* pathsOf(budget, {
    moves,
    labels: states.map((state) => (state === NO_STATE ? '' : undefined)),
  });
  return longer === undefined ? '' : `(?!${longer.text})`;
}

/** Removes the states one by one, the cheapest first. Gives up where the text explodes. */
function* eliminateStates(budget: Budget, { moves, labels }: Graph<string>): Task<Regex | undefined> {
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
    return ways && either(ways);
  }

  let mostLength = 20_000;
  connect(entry, 0, EMPTY);
  for (const [from, row] of moves.entries()) {
    const label = labels[from];
    const ways = row.map(({ chars, to }): [number, Regex] => [to, oneOf(chars)]);
    if (label !== undefined) ways.push([exit, verbatim(label)]);
    for (const [to, regex] of ways) {
      connect(from, to, regex);
      mostLength += MAX_GROWTH * regex.text.length;
    }
    if (budget.isDueAfter(ways.length)) yield;
  }

  const cost = (state: number) =>
    incoming[state].size * (outgoing[state].size - Number(outgoing[state].has(state)));
  const costs = Float64Array.from(moves.keys(), cost);
  for (let left = moves.length; left > 0; left--) {
    const state = lastOfLeast(costs);
    if (budget.isDueAfter(2 + costs.length / 400)) yield;
    const loop = take(state, state);
    const tails = [...outgoing[state].keys()].map((to) => ({ to, tail: take(state, to) ?? EMPTY }));
    const heads = [...incoming[state]];
    for (const from of heads) {
      const head = withLoop(take(from, state) ?? EMPTY, loop);
      for (const { to, tail } of tails) {
        const way = inSequence([head, tail]);
        if (way.text.length > mostLength || way.depth > MAX_DEPTH) return undefined;
        connect(from, to, way);
        if (budget.isDueAfter(1 + way.text.length / 256)) yield;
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

function withLoop(head: Regex, loop: Regex | undefined): Regex {
  if (!loop) return head;
  return head.text === loop.text ? repeated(loop, '+') : inSequence([head, repeated(loop, '*')]);
}
