import { BitMatrix } from '../../collections/bit-matrix';
import { IntList } from '../../collections/int-list';
import { SequenceInterner } from '../../collections/sequence-interner';
import type { Limits } from '../../text/limits';
import type { Task } from '../../text/task';
import { completeItem } from '../shape';
import type { Automaton, StateId } from './automaton';
import type { LookaheadFlow } from './lookahead-flow';
import { SplitStates } from './split-states';

/** Knuth's LR(1): one state for each kernel and each way to give its items lookaheads. */
export function* buildCanonical(flow: LookaheadFlow, limits: Limits): Task<Automaton> {
  const states = new SplitStates(flow, limits);
  const keys = new SequenceInterner();
  const stateOfKey: StateId[] = [];
  const key = new IntList();
  const stateFor = (core: StateId, lookaheads: BitMatrix): StateId => {
    key.length = 0;
    key.push(core);
    for (const word of lookaheads.words) key.push(word);
    const index = keys.intern(key.values, 0, key.length);
    if (index < stateOfKey.length) return stateOfKey[index];
    if (states.lookaheads[core]) return (stateOfKey[index] = states.copy(core, lookaheads));
    states.lookaheads[core] = lookaheads;
    return (stateOfKey[index] = core);
  };
  for (let state = 0; state < states.cores.length; state++) {
    if (states.isPauseDue(state)) yield;
    const targets = states.targets[state];
    for (let at = 0; at < targets.length; at++) {
      const core = states.cores[targets[at]];
      targets[at] = stateFor(core, states.propagate(state, core));
    }
  }

  const graph = states.toGraph();
  const { starts, values: productions } = graph.reductions;
  const lookaheads = new BitMatrix(productions.length, flow.shape.terminalCount);
  states.cores.forEach((core, state) => {
    for (let reduction = starts[state]; reduction < starts[state + 1]; reduction++) {
      const item = completeItem(flow.shape, productions[reduction]);
      flow.addLookaheads(lookaheads, reduction, core, item, states.lookaheadsOf(state));
    }
  });
  return { ...graph, lookaheads, cores: Int32Array.from(states.cores) };
}
