import type { SymbolId } from '../grammar';
import type { Shape } from '../shape';
import { firstTransitionFrom, type StateId, type TransitionList } from './automaton';

/** Numbers the gotos, which are the transitions on nonterminals, without gaps. */
export class Gotos {
  /** The gotos of state `s` are numbered from `starts[s]` to `starts[s + 1]`. */
  readonly starts: Int32Array;
  readonly count: number;

  constructor(
    shape: Shape,
    private readonly list: TransitionList,
  ) {
    const { starts } = list.transitions;
    const stateCount = starts.length - 1;
    this.starts = new Int32Array(stateCount + 1);
    for (let state = 0; state < stateCount; state++) {
      const count = starts[state + 1] - firstTransitionFrom(list, state, shape.terminalCount);
      this.starts[state + 1] = this.starts[state] + count;
    }
    this.count = this.starts[stateCount];
  }

  // A state's gotos are the last of its transitions, so both numberings end together.
  transitionOf(state: StateId, goto: number): number {
    return this.list.transitions.starts[state + 1] - (this.starts[state + 1] - goto);
  }

  /** The state must have a goto on the nonterminal. */
  find(state: StateId, nonterminal: SymbolId): number {
    const transition = firstTransitionFrom(this.list, state, nonterminal);
    return this.starts[state + 1] - (this.list.transitions.starts[state + 1] - transition);
  }
}
