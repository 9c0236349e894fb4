import { BitMatrix } from '../../collections/bit-matrix';
import { group, type Groups } from '../../collections/groups';
import { Budget } from '../../text/budget';
import type { Limits } from '../../text/limits';
import type { StateGraph, StateId } from './automaton';
import type { LookaheadFlow } from './lookahead-flow';
import { checkSize } from './lr0';

const TRANSITIONS_PER_PAUSE = 4000;

/**
 * An LR(0) automaton while its states are being split. Each state keeps its number, and copies are
 * numbered after them all, as in Bison.
 */
export class SplitStates {
  /** By state: the LR(0) state that it copies. */
  readonly cores: StateId[];
  /** By state: where its transitions lead, in the order of its core's. */
  readonly targets: Int32Array[];
  /** By state: a row for each kernel item. Missing until a path has reached the state. */
  readonly lookaheads: (BitMatrix | undefined)[];
  private transitionCount: number;
  private readonly pace = new Budget({ stepsPerPause: TRANSITIONS_PER_PAUSE });

  constructor(
    private readonly flow: LookaheadFlow,
    private readonly limits: Limits,
  ) {
    const { stateCount, transitions, targets } = flow.lalr;
    this.cores = Array.from({ length: stateCount }, (_, state) => state);
    this.targets = this.cores.map((state) =>
      targets.slice(transitions.starts[state], transitions.starts[state + 1]),
    );
    this.lookaheads = this.cores.map(() => undefined);
    this.lookaheads[0] = this.noLookaheads(0);
    this.transitionCount = targets.length;
  }

  copy(state: StateId, lookaheads: BitMatrix): StateId {
    this.transitionCount += this.targets[state].length;
    checkSize(this.cores.length + 1, this.transitionCount, this.limits);
    this.targets.push(this.targets[state].slice());
    this.lookaheads.push(lookaheads);
    return this.cores.push(this.cores[state]) - 1;
  }

  /** Call before routing each state's transitions. */
  isPauseDue(state: StateId): boolean {
    return this.pace.isDueAfter(this.targets[state].length);
  }

  lookaheadsOf(state: StateId): BitMatrix {
    return this.lookaheads[state] ?? this.noLookaheads(this.cores[state]);
  }

  noLookaheads(core: StateId): BitMatrix {
    return new BitMatrix(this.flow.kernel(core).length, this.flow.shape.terminalCount);
  }

  /** The lookaheads that `state` hands to the kernel of a successor. */
  propagate(state: StateId, targetCore: StateId): BitMatrix {
    const propagated = this.noLookaheads(targetCore);
    const own = this.lookaheadsOf(state);
    this.flow
      .kernel(targetCore)
      .forEach((item, row) => this.flow.addLookaheads(propagated, row, this.cores[state], item - 1, own));
    return propagated;
  }

  toGraph(): StateGraph {
    const { kernels, transitions, reductions } = this.flow.lalr;
    const ofCores = (groups: Groups) => concatenate(this.cores.map((core) => group(groups, core)));
    return {
      stateCount: this.cores.length,
      kernels: ofCores(kernels),
      transitions: ofCores(transitions),
      targets: concatenate(this.targets).values,
      reductions: ofCores(reductions),
    };
  }
}

function concatenate(lists: readonly Int32Array[]): Groups {
  const starts = new Int32Array(lists.length + 1);
  lists.forEach((list, index) => (starts[index + 1] = starts[index] + list.length));
  const values = new Int32Array(starts[lists.length]);
  lists.forEach((list, index) => values.set(list, starts[index]));
  return { starts, values };
}
