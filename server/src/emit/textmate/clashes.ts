import { findReachable, NO_STATE, sourcesOf, stepsToPair, visitPairedTargets } from '../../lexer/graph/graph';
import type { Budget } from '../../text/budget';
import type { Task } from '../../text/task';
import { edgeKey, type Context, type Edge } from './context';

/** A context, with the tokens that leave it. */
export interface Side {
  readonly context: Context;
  /** Each has the key of what it does. */
  readonly exits: ReadonlyMap<Edge, string>;
  /** The states from which an exit can still be matched. */
  readonly beforeExits: ReadonlySet<number>;
}

/** Each side has a state, and the exit that it last matched if its last match was one. */
type Pair = readonly [stateA: number, stateB: number, exitA: string, exitB: string, isSameLength: boolean];

const STEPS_PER_PAIR = 8;

export function* findSide(budget: Budget, context: Context, edges: readonly Edge[]): Task<Side> {
  const { moves, labels } = context.line;
  const exits = new Map(edges.map((edge) => [edge, edgeKey(edge)]));
  const sources = sourcesOf(moves);
  budget.spend(sources.length);
  const finals = [...labels.keys()].filter((state) => labels[state] && exits.has(labels[state]));
  return { context, exits, beforeExits: yield* findReachable(budget, finals, (state) => sources[state]) };
}

/** Whether one text makes both contexts leave, in different ways. */
export function* canClash(budget: Budget, a: Side, b: Side): Task<boolean> {
  const [lineA, lineB] = [a.context.line, b.context.line];
  const exitAt = (edge: Edge | undefined, { exits }: Side, last: string) =>
    edge ? (exits.get(edge) ?? '') : last;
  const pairs = new Map<string, Pair>();
  function add(...pair: Pair): void {
    const [stateA, stateB, exitA, exitB] = pair;
    if (!(exitA || a.beforeExits.has(stateA)) || !(exitB || b.beforeExits.has(stateB))) return;
    budget.spend(STEPS_PER_PAIR);
    pairs.set(pair.join(), pair);
  }
  add(0, 0, '', '', false);
  add(a.context.lineStart, b.context.lineStart, '', '', false);
  for (const [stateA, stateB, exitA, exitB, isSameLength] of pairs.values()) {
    if (exitA && exitB && (exitA !== exitB || !isSameLength || exitA.includes('longest-head'))) return true;
    const movesA = stateA === NO_STATE ? [] : lineA.moves[stateA];
    const movesB = stateB === NO_STATE ? [] : lineB.moves[stateB];
    visitPairedTargets(movesA, movesB, (toA, toB) => {
      const [edgeA, edgeB] = [lineA.labels[toA], lineB.labels[toB]];
      const isSame = edgeA || edgeB ? Boolean(edgeA && edgeB) : isSameLength;
      add(toA, toB, exitAt(edgeA, a, exitA), exitAt(edgeB, b, exitB), isSame);
    });
    if (budget.isDueAfter(stepsToPair(movesA, movesB))) yield;
  }
  return false;
}
