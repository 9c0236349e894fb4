import { closureOf } from '../../collections/closure';
import { IntList } from '../../collections/int-list';
import { remembered } from '../../collections/memo';
import { SequenceInterner } from '../../collections/sequence-interner';
import type { Budget } from '../../text/budget';
import type { Task } from '../../text/task';
import { CharClasses } from '../charset/char-classes';
import type { CharSet } from '../charset/charset';
import { DEAD } from '../dfa/dfa';
import { findEquivalentStates } from '../dfa/hopcroft';
import { explore, merged, sourcesOf, type Graph, type Move } from './graph';

const CELLS_PER_STEP = 32;
const INTERVALS_PER_STEP = 4;
/** Its tables take time to set up, however small they are. */
const STEPS_PER_GRAPH = 150;

/** Drops the states that lead to no label, and joins those that behave alike. State 0 stays the start. */
export function* minimizeGraph<Label>(budget: Budget, graph: Graph<Label>): Task<Graph<Label> | undefined> {
  const { labels } = graph;
  budget.spend(STEPS_PER_GRAPH);
  const sources = sourcesOf(graph.moves);
  const labelled = [...labels.keys()].filter((state) => labels[state] !== undefined);
  const live = closureOf(labelled, (state) => sources[state]);
  if (!live.has(0)) return undefined;

  const rows = graph.moves.map((row) => row.filter(({ to }) => live.has(to)));
  const { sets, setsOfRows } = distinctSets(rows);
  const classes = new CharClasses(sets, (intervals) => budget.spend(intervals / INTERVALS_PER_STEP));
  const classesOfSets: number[][] = [];
  for (const set of sets) {
    if (budget.isDueAfter(set.length / INTERVALS_PER_STEP)) yield;
    classesOfSets.push(classes.classesIn(set));
  }
  const transitions = new Int32Array(rows.length * classes.count).fill(DEAD);
  for (const state of live) {
    rows[state].forEach(({ to }, at) => {
      for (const charClass of classesOfSets[setsOfRows[state][at]])
        transitions[state * classes.count + charClass] = to;
    });
    if (budget.isDueAfter(6 + 3 * rows[state].length + classes.count / CELLS_PER_STEP)) yield;
  }
  const numbers = new Map<Label | undefined, number>();
  const keys = new Int32Array(labels.map((label) => remembered(numbers, label, () => numbers.size)));
  const { blockOf, firstStates } = yield* findEquivalentStates(transitions, keys);

  const { states, moves } = yield* explore(budget, [blockOf[0]], (block) =>
    merged(rows[firstStates[block]].map(({ chars, to }) => ({ chars, to: blockOf[to] }))),
  );
  return { moves, labels: states.map((block) => labels[firstStates[block]]) };
}

/** The sets that the moves have, each once, and for each move the index of its set. */
function distinctSets(rows: Graph<unknown>['moves']): { sets: CharSet[]; setsOfRows: number[][] } {
  const [interner, bounds] = [new SequenceInterner(), new IntList()];
  const sets: CharSet[] = [];
  function indexOf({ chars }: Move): number {
    bounds.length = 0;
    for (const bound of chars) bounds.push(bound);
    const index = interner.intern(bounds.values, 0, bounds.length);
    sets[index] = chars;
    return index;
  }
  return { sets, setsOfRows: rows.map((row) => row.map(indexOf)) };
}
