import { DEFAULT_LIMITS, LimitExceeded, type Limits } from '../../text/limits';

/** A step takes about as long as filling one cell of a table. */
const STEPS_PER_ALLOWED_STATE = 1000;

/** Bounds the work on a group of automata, such as those of all modes. Nothing can interrupt that work. */
export class Work {
  steps = 0;
  private readonly mostSteps: number;

  constructor(private readonly limits: Limits) {
    // A lowered limit is about the size of one automaton, not about how many there are.
    this.mostSteps = Math.max(limits.lexerStates, DEFAULT_LIMITS.lexerStates) * STEPS_PER_ALLOWED_STATE;
  }

  get isSpent(): boolean {
    return this.steps > this.mostSteps;
  }

  /** Throws `LimitExceeded`. */
  spend(steps: number): void {
    this.steps += steps;
    if (this.isSpent) throw new LimitExceeded('lexerStates', this.limits.lexerStates);
  }
}
