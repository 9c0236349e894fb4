import { group } from '../../collections/groups';
import type { Task } from '../../text/task';
import { successor, type StateId } from '../lr/automaton';
import type { Tables } from '../lr/tables';
import { COMPLETE, dotOf, type Item } from '../shape';
import type { RecoveryCosts } from './recovery-costs';

/** A state in which an input can end that no repair of finite cost finishes. */
export interface StuckState {
  readonly state: StateId;
  /** The kernel item that is nearest to having a cost. */
  readonly item: Item;
  /** The places in the rest of it that cannot be invented. With none, the production's own cost is to blame. */
  readonly obstacles: readonly Item[];
}

const STATES_PER_PAUSE = 1024;

/**
 * Finishing an item with two symbols before its dot shortens the stack. One with a single symbol only swaps the
 * top state, and may go round in a circle. States that merely lead to a stuck one are not listed.
 */
export function* findStuckStates(
  { shape, automaton, stateNumbers }: Tables,
  costs: RecoveryCosts,
): Task<StuckState[]> {
  yield* automaton.graph.listTransitions();
  const { kernels, transitions, targets, stateCount } = automaton;
  const isFinite = shape.itemSymbol.map((_, item) => Number(costs.costToFinish(item) < Infinity));
  const lhsOf = (item: Item) => shape.lhs[shape.itemProduction[item]];
  const shortens = new Uint8Array(stateCount);
  const isSuspect = new Uint8Array(stateCount);
  for (let state = 0; state < stateCount; state++) {
    let hasObstacle = false;
    for (let at = kernels.starts[state]; at < kernels.starts[state + 1]; at++) {
      const item = kernels.values[at];
      if (!isFinite[item]) hasObstacle = true;
      else if (dotOf(shape, item) > 1 || lhsOf(item) === shape.terminalCount) shortens[state] = 1;
    }
    if (hasObstacle && !shortens[state] && stateNumbers[state] >= 0) isSuspect[state] = 1;
  }
  if (!isSuspect.includes(1)) return [];

  const escapes = (below: StateId, top: StateId) => {
    const tops = new Set([top]);
    for (const state of tops) {
      if (shortens[state]) return true;
      for (const item of group(kernels, state))
        if (isFinite[item]) tops.add(successor(automaton, below, lhsOf(item)));
    }
    return false;
  };
  const stuck = new Set(isSuspect[0] ? [0] : []);
  for (let below = 0; below < stateCount; below++) {
    if (below % STATES_PER_PAUSE === 0) yield;
    if (stateNumbers[below] < 0) continue;
    for (let at = transitions.starts[below]; at < transitions.starts[below + 1]; at++) {
      const top = targets[at];
      if (isSuspect[top] && !stuck.has(top) && !escapes(below, top)) stuck.add(top);
    }
  }

  const obstaclesOf = (item: Item) => {
    const obstacles: Item[] = [];
    for (; shape.itemSymbol[item] !== COMPLETE; item++)
      if (costs.costAt(item) === Infinity) obstacles.push(item);
    return obstacles;
  };
  // Finishing a left-recursive item would only come back here.
  const goesRound = (item: Item) =>
    Number(dotOf(shape, item) === 1 && shape.itemSymbol[item - 1] === lhsOf(item));
  return Array.from(Int32Array.from(stuck).sort(), (state) => {
    const blocked = Array.from(
      group(kernels, state).filter((item) => !isFinite[item]),
      (item) => ({ state, item, obstacles: obstaclesOf(item) }),
    );
    return blocked.sort(
      (a, b) => goesRound(a.item) - goesRound(b.item) || a.obstacles.length - b.obstacles.length,
    )[0];
  });
}
