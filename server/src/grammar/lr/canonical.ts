import { BitMatrix } from '../../collections/bit-matrix';
import { SequenceInterner } from '../../collections/sequence-interner';
import type { Limits } from '../../text/limits';
import type { Task } from '../../text/task';
import type { Automaton, StateId } from './automaton';
import type { LookaheadFlow } from './lookahead-flow';
import { SplitStates } from './split-states';

/** Knuth's LR(1): one state for each kernel and each way to give its items lookaheads. */
export function* buildCanonical(flow: LookaheadFlow, limits: Limits): Task<Automaton> {
  const states = yield* SplitStates.build(flow, limits);
  const { terminalCount } = flow.shape;
  const propagated = new BitMatrix(flow.largestKernel, terminalCount);
  // A state's key is its core and a number for each item's set, since few sets occur and each is long.
  const [sets, keys] = [new SequenceInterner(), new SequenceInterner()];
  const key = new Int32Array(flow.largestKernel + 1);
  const stateOfKey: StateId[] = [];
  const successorOf = (state: StateId, core: StateId): StateId => {
    const { words, wordsPerRow } = propagated;
    const size = states.kernelSize(core);
    states.propagate(state, core, propagated);
    for (let row = 0; row < size; row++)
      key[row] = sets.intern(words, row * wordsPerRow, (row + 1) * wordsPerRow);
    key[size] = core;
    const index = keys.intern(key, 0, size + 1);
    if (index < stateOfKey.length) return stateOfKey[index];
    const lookaheads = states.newLookaheads(core);
    lookaheads.words.set(words.subarray(0, size * wordsPerRow));
    if (states.lookaheads[core]) return (stateOfKey[index] = states.copy(core, lookaheads));
    states.lookaheads[core] = lookaheads;
    return (stateOfKey[index] = core);
  };
  const route = (state: StateId) => {
    const targets = states.targets[state];
    for (let at = 0; at < targets.length; at++) targets[at] = successorOf(state, states.cores[targets[at]]);
  };
  for (let state = 0; state < states.cores.length; state++) {
    route(state);
    if (states.pace.isDueAfter()) yield;
  }
  return yield* states.toAutomaton();
}
