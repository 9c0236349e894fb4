import { STEPS_PER_SLICE, visitInSlices, type Task } from '../../text/task';
import { firstTransitionFrom, type Automaton, type StateId, type TransitionList } from './automaton';
import type { Decision } from './decision';
import type { LalrAutomaton } from './lalr';

/** By state: the parser can still get there, once precedence has removed some shifts. */
export function* reachableStates(
  automaton: Automaton,
  lalr: LalrAutomaton,
  decided: readonly Decision[],
): Task<Uint8Array> {
  const reached = new Uint8Array(automaton.stateCount);
  // Precedence seldom cuts the transition that first led to a state, and without such a cut every state stays.
  const { parents } = lalr.states;
  const cutsFirstWay = ({ state, shifts, open }: Decision) =>
    shifts.some((shift) => parents.values[shift.target] === state && !open.includes(shift));
  if (automaton.graph === lalr.graph && !decided.some(cutsFirstWay)) return reached.fill(1);

  const list = yield* automaton.graph.listTransitions();
  const isCut = new Uint8Array(list.targets.length);
  yield* visitInSlices(decided.length, STEPS_PER_SLICE / 4, (from, to) => {
    for (const { state, shifts, open } of decided.slice(from, to))
      for (const shift of shifts)
        if (!open.includes(shift)) isCut[firstTransitionFrom(list, state, shift.symbol)] = 1;
  });
  const found = [0];
  reached[0] = 1;
  while (followSome(list, isCut, reached, found)) yield;
  return reached;
}

/** Does one slice of the search, and returns whether any state is still `pending`. */
function followSome(
  { transitions, targets }: TransitionList,
  isCut: Uint8Array,
  reached: Uint8Array,
  pending: StateId[],
): boolean {
  const { starts } = transitions;
  for (let steps = 0, state; steps < 4 * STEPS_PER_SLICE && (state = pending.pop()) !== undefined;) {
    for (let at = starts[state], end = starts[state + 1]; at < end; at++) {
      if (reached[targets[at]] || isCut[at]) continue;
      reached[targets[at]] = 1;
      pending.push(targets[at]);
    }
    steps += starts[state + 1] - starts[state];
  }
  return pending.length > 0;
}
