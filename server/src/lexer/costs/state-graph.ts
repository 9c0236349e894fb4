import type { Groups } from '../../collections/groups';
import { IntList } from '../../collections/int-list';
import { DEAD, type Automaton } from '../dfa/dfa';

/** The distinct states that each state leads to. */
export function successorsOf({ stateCount, classes, transitions }: Automaton): Groups {
  const starts = new Int32Array(stateCount + 1);
  const targets = new IntList(stateCount * 2);
  const lastSource = new Int32Array(stateCount).fill(-1);
  for (let state = 0, cell = 0; state < stateCount; state++) {
    for (const end = cell + classes.count; cell < end; cell++) {
      const target = transitions[cell];
      if (target === DEAD || lastSource[target] === state) continue;
      lastSource[target] = state;
      targets.push(target);
    }
    starts[state + 1] = targets.length;
  }
  return { starts, values: targets.toArray() };
}

/** Only the edges between kept states. */
export function restricted({ starts, values }: Groups, isKept: Uint8Array): Groups {
  const keptStarts = new Int32Array(starts.length);
  const targets = new IntList();
  for (let state = 0; state < isKept.length; state++) {
    for (let edge = starts[state]; isKept[state] && edge < starts[state + 1]; edge++)
      if (isKept[values[edge]]) targets.push(values[edge]);
    keptStarts[state + 1] = targets.length;
  }
  return { starts: keptStarts, values: targets.toArray() };
}
