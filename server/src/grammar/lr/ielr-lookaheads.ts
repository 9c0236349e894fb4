import { BitMatrix } from '../../collections/bit-matrix';
import type { Task } from '../../text/task';
import type { Automaton, StateId } from './automaton';
import type { LookaheadFlow } from './lookahead-flow';
import type { SplitStates } from './split-states';

/**
 * Gives IELR's states their full lookaheads, since splitting tracked only a few. A state that was not split is
 * reached by the same paths as before, and keeps those of LALR(1). Only the others take theirs from their predecessors.
 */
export function* withFullLookaheads(states: SplitStates, flow: LookaheadFlow): Task<Automaton> {
  const { cores, targets, lookaheads, pace } = states;
  const { lalr } = flow;
  const isSplit = new Uint8Array(cores.length);
  for (let copy = lalr.stateCount; copy < cores.length; copy++) isSplit[copy] = isSplit[cores[copy]] = 1;
  lookaheads.fill(undefined);
  const lookaheadsOf = (state: StateId) =>
    (lookaheads[state] ??= isSplit[state]
      ? states.newLookaheads(cores[state])
      : lalr.kernelLookaheads(state));

  const propagated = new BitMatrix(flow.largestKernel, flow.shape.terminalCount);
  const pending = [...cores.keys()];
  const isPending = new Uint8Array(cores.length).fill(1);
  const handOn = (state: StateId) => {
    isPending[state] = 0;
    if (isSplit[state]) lookaheadsOf(state);
    for (const target of targets[state]) {
      if (!isSplit[target]) continue;
      lookaheadsOf(state);
      states.propagate(state, cores[target], propagated, flow);
      if (!lookaheadsOf(target).uniteRows(propagated) || isPending[target]) continue;
      isPending[target] = 1;
      pending.push(target);
    }
  };
  for (const state of pending) {
    handOn(state);
    if (pace.isDueAfter(1 + (targets[state].length >> 3))) yield;
  }
  return yield* states.toAutomaton(flow);
}
