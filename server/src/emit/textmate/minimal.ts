import { groupBy } from '../../collections/groups';
import type { Budget } from '../../text/budget';
import type { Task } from '../../text/task';
import { closure, explore, merged, sourcesOf, type Graph } from './graph';
import { COPIED_PER_STEP } from './repository';

/** Drops the states that lead to no label, and joins those that behave alike. State 0 stays the start. */
export function* minimal(budget: Budget, graph: Graph<string>): Task<Graph<string> | undefined> {
  const sources = sourcesOf(graph.moves);
  const labelled = [...graph.labels.keys()].filter((state) => graph.labels[state] !== undefined);
  const live = closure(labelled, (state) => sources[state]);
  if (!live.has(0)) return undefined;

  const blocks = new Int32Array(graph.moves.length);
  const sizes = [live.size];
  const movesOf = (state: number) =>
    merged(graph.moves[state].flatMap(({ chars, to }) => (live.has(to) ? { chars, to: blocks[to] } : [])));

  // Moore's refinement. Only a state with a move into a new block can leave its own.
  for (let unsettled = live; unsettled.size > 0;) {
    const rows = [];
    for (const state of unsettled) {
      const row = movesOf(state).map(({ chars, to }) => `${chars.join()}>${to}`);
      const key = `${graph.labels[state]} ${row.join(' ')}`;
      rows.push({ state, key });
      budget.spend(key.length / COPIED_PER_STEP);
      if (budget.isDueAfter(2 + graph.moves[state].length)) yield;
    }
    unsettled = new Set();
    for (const [block, own] of groupBy(rows, ({ state }) => blocks[state])) {
      const parts = [...groupBy(own, ({ key }) => key).values()].sort((a, b) => b.length - a.length);
      for (const part of own.length === sizes[block] ? parts.slice(1) : parts) {
        for (const { state } of part) {
          blocks[state] = sizes.length;
          for (const source of sources[state]) unsettled.add(source);
        }
        sizes[block] -= part.length;
        sizes.push(part.length);
      }
    }
  }

  const members: number[] = [];
  for (const state of live) members[blocks[state]] = state;
  const { states, moves } = yield* explore(budget, [blocks[0]], (block) =>
    movesOf(members[block]).map(({ chars, to }) => [chars, to] as const),
  );
  return { moves, labels: states.map((block) => graph.labels[members[block]]) };
}
