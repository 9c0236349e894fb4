import { explore, minimal, NO_STATE, type Graph } from './graph';
import { either, embedded, EMPTY, inSequence, oneOf, repeated, verbatim, type Regex } from './regex-text';

/** Oniguruma fails without a word on deep nesting. */
const MOST_DEPTH = 40;
const MOST_STATES = 3000;
/** How much longer than its automaton's own sets a pattern may get. */
const MOST_GROWTH = 12;

export class PatternTooLarge extends Error {}

/**
 * A pattern for each path from state 0 to a labelled state, followed by that label. No text has two
 * ways through it, so backtracking takes linear time. Undefined when there is no such path.
 */
export function graphRegex(graph: Graph<string>): string | undefined {
  const regex = pathsOf(graph);
  return regex && embedded(regex);
}

/** Matches up to the last labelled state that the text reaches. */
export function longestMatchRegex(graph: Graph<unknown>): string | undefined {
  const labels = graph.labels.map((label, state) => (label ? unlessLonger(graph, state) : undefined));
  return graphRegex({ moves: graph.moves, labels });
}

function pathsOf(graph: Graph<string>): Regex | undefined {
  if (graph.moves.length > MOST_STATES) throw new PatternTooLarge();
  const small = minimal(graph);
  const regex = small && eliminateStates(small);
  // Groups that call one another would stay small, but Oniguruma takes exponential time to compile them.
  if (small && !regex) throw new PatternTooLarge();
  return regex;
}

/** A lookahead that fails where the text goes on from a state to a labelled one. */
export function unlessLonger(graph: Graph<unknown>, from: number): string {
  const FIRST_VISIT = -2;
  // All labelled states are one here, so that the lookahead stops at the first.
  const { states, moves } = explore([FIRST_VISIT], (state) =>
    (state === NO_STATE ? [] : graph.moves[state === FIRST_VISIT ? from : state]).map(
      ({ chars, to }) => [chars, graph.labels[to] ? NO_STATE : to] as const,
    ),
  );
  const longer = pathsOf({ moves, labels: states.map((state) => (state === NO_STATE ? '' : undefined)) });
  return longer === undefined ? '' : `(?!${longer.text})`;
}

/** Removes the states one by one, the cheapest first. Gives up where the text explodes. */
function eliminateStates({ moves, labels }: Graph<string>): Regex | undefined {
  const [entry, exit] = [moves.length, moves.length + 1];
  const outgoing = Array.from({ length: exit + 1 }, () => new Map<number, Regex[]>());
  const incoming = outgoing.map(() => new Set<number>());
  function connect(from: number, to: number, regex: Regex): void {
    outgoing[from].set(to, [...(outgoing[from].get(to) ?? []), regex]);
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
  moves.forEach((row, from) => {
    const label = labels[from];
    const ways = row.map(({ chars, to }): [number, Regex] => [to, oneOf(chars)]);
    if (label !== undefined) ways.push([exit, verbatim(label)]);
    for (const [to, regex] of ways) {
      connect(from, to, regex);
      mostLength += MOST_GROWTH * regex.text.length;
    }
  });

  const cost = (state: number) =>
    incoming[state].size * (outgoing[state].size - Number(outgoing[state].has(state)));
  for (const left = new Set(moves.keys()); left.size > 0;) {
    let state = -1;
    for (const other of left) if (state < 0 || cost(other) <= cost(state)) state = other;
    left.delete(state);
    const loop = take(state, state);
    const tails = [...outgoing[state].keys()].map((to) => ({ to, tail: take(state, to) ?? EMPTY }));
    for (const from of [...incoming[state]]) {
      const head = withLoop(take(from, state) ?? EMPTY, loop);
      for (const { to, tail } of tails) {
        const way = inSequence([head, tail]);
        if (way.text.length > mostLength || way.depth > MOST_DEPTH) return undefined;
        connect(from, to, way);
      }
    }
  }
  return take(entry, exit);
}

function withLoop(head: Regex, loop: Regex | undefined): Regex {
  if (!loop) return head;
  return head.text === loop.text ? repeated(loop, '+') : inSequence([head, repeated(loop, '*')]);
}
