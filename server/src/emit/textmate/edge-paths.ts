import { groupBy } from '../../collections/groups';
import type { CharSet } from '../../lexer/charset/charset';
import {
  charsOf,
  explore,
  findAfterLoops,
  findReachable,
  sourcesOf,
  type Move,
} from '../../lexer/graph/graph';
import type { Budget } from '../../text/budget';
import type { Task } from '../../text/task';
import type { Context, Edge } from './context';

const STEPS_PER_EDGE = 24;

/** The part of a context's automaton that lies on the way to one edge. */
export interface EdgePaths {
  /** For a literal, there are about as many as it has characters. */
  readonly states: ReadonlySet<number>;
  /** The members of `states` that lie on a loop among them, or after one. */
  readonly looping: ReadonlySet<number>;
  readonly firstChars: CharSet;
  /** Whether some of its tokens end with `\n`, and whether some do not. */
  readonly endings: { readonly withLineEnd: boolean; readonly without: boolean };
  /** The edge's pattern can read without bound before it has a match. */
  readonly isMatchedLate: boolean;
  /** The moves of a state that stay on the way. */
  movesFrom(state: number): readonly Move[];
}

/** Walks backward from each edge, so that a keyword costs its length and not the size of the automaton. */
export function* findPathsToEdges(budget: Budget, context: Context): Task<Map<Edge, EdgePaths>> {
  const { line, lineEnds, lineStart, edges } = context;
  const starts = [...new Set([0, lineStart])];
  const sources = sourcesOf(line.moves);
  if (budget.isDueAfter(sources.length)) yield;
  const finalsOf = groupBy([...line.labels.keys()], (state) => line.labels[state]);
  const allLooping = yield* findAfterLoops(budget, line.moves);
  const paths = new Map<Edge, EdgePaths>();
  for (const edge of edges) {
    budget.spend(STEPS_PER_EDGE);
    const finals = finalsOf.get(edge) ?? [];
    const states = yield* findReachable(budget, finals, (state) => sources[state]);
    const movesFrom = (state: number) => {
      budget.spend(line.moves[state].length / 16);
      return line.moves[state].filter(({ to }) => states.has(to));
    };
    // All that leads to one of `states` is among them, and so is every loop before it.
    const looping = new Set([...states].filter((state) => allLooping.has(state)));
    const beforeMatch = (state: number) => movesFrom(state).filter(({ to }) => line.labels[to] !== edge);
    const unmatched = looping.size > 0 && (yield* explore(budget, starts, beforeMatch));
    paths.set(edge, {
      states,
      looping,
      firstChars: charsOf(starts.flatMap(movesFrom)),
      endings: {
        withLineEnd:
          finals.some((state) => lineEnds.has(state)) && edge.cut?.kind !== 'tail-length' && !edge.isEmpty,
        without: edge.cut !== undefined || finals.some((state) => !lineEnds.has(state)),
      },
      isMatchedLate: unmatched && (yield* findAfterLoops(budget, unmatched.moves)).size > 0,
      movesFrom,
    });
  }
  return paths;
}
