import { Budget } from '../../text/budget';

/** Thrown when code is too large or too odd to interpret. What it does is then unknown. */
export class CannotInterpret extends Error {}

const MAX_STEPS = 100_000;
const MAX_DEPTH = 200;
const MAX_STEPS_IN_A_FILE = 10_000_000;
const error = () => new CannotInterpret();

export function fileBudget(): Budget {
  return new Budget({ limit: { maxSteps: MAX_STEPS_IN_A_FILE, error } });
}

/** Bounds the steps and the depth of the walk through one action, which macros and helper functions can multiply. */
export class ActionBudget extends Budget {
  private depth = 0;

  constructor(file: Budget) {
    super({ limit: { maxSteps: MAX_STEPS, error }, parent: file });
  }

  enter(steps: number): void {
    this.spend(steps);
    if (++this.depth > MAX_DEPTH) throw error();
  }

  leave(): void {
    this.depth--;
  }
}
