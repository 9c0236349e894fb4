import { closureOf } from '../../collections/closure';
import { remembered } from '../../collections/memo';
import type { Budget } from '../../text/budget';
import type { Task } from '../../text/task';
import { CharClasses } from '../charset/char-classes';
import { DEAD } from '../dfa/dfa';
import { findEquivalentStates } from '../dfa/hopcroft';
import { explore, merged, sourcesOf, type Graph } from './graph';

const CELLS_PER_STEP = 128;

/** Drops the states that lead to no label, and joins those that behave alike. State 0 stays the start. */
export function* minimizeGraph<Label>(budget: Budget, graph: Graph<Label>): Task<Graph<Label> | undefined> {
  const { labels } = graph;
  const sources = sourcesOf(graph.moves);
  const labelled = [...labels.keys()].filter((state) => labels[state] !== undefined);
  const live = closureOf(labelled, (state) => sources[state]);
  if (!live.has(0)) return undefined;

  const rows = graph.moves.map((row) => row.filter(({ to }) => live.has(to)));
  const sets = rows.flat().map(({ chars }) => chars);
  const classes = new CharClasses(sets, (intervals) => budget.spend(intervals / CELLS_PER_STEP));
  const transitions = new Int32Array(rows.length * classes.count).fill(DEAD);
  for (const state of live) {
    for (const { chars, to } of rows[state])
      for (const charClass of classes.classesIn(chars)) transitions[state * classes.count + charClass] = to;
    if (budget.isDueAfter(2 + rows[state].length + classes.count / CELLS_PER_STEP)) yield;
  }
  const numbers = new Map<Label | undefined, number>();
  const keys = Int32Array.from(labels, (label) => remembered(numbers, label, () => numbers.size));
  const { blockOf, firstStates } = yield* findEquivalentStates(transitions, keys);

  const { states, moves } = yield* explore(budget, [blockOf[0]], (block) =>
    merged(rows[firstStates[block]].map(({ chars, to }) => ({ chars, to: blockOf[to] }))),
  );
  return { moves, labels: states.map((block) => labels[firstStates[block]]) };
}
