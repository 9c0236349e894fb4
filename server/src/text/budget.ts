import { LimitExceeded, type Limits } from './limits';

interface Terms {
  /** How many steps may be spent, and what to throw past them. Without it, a budget only paces a task. */
  readonly limit?: { readonly maxSteps: number; readonly error: () => Error };
  /** A few milliseconds of steps. */
  readonly stepsPerPause?: number;
  /** A larger budget, which pays for each step too. */
  readonly parent?: Budget;
}

const DEFAULT_STEPS_PER_PAUSE = 2000;

/** Counts steps, not seconds, so that work pauses and stops at the same points on every machine. */
export class Budget {
  steps = 0;
  private stepsAtPause = 0;
  private readonly maxSteps: number;
  private readonly error: (() => Error) | undefined;
  private readonly stepsPerPause: number;
  private readonly parent: Budget | undefined;

  /** The budget that one of the user's limits sets. It throws `LimitExceeded`. */
  static of(name: keyof Limits, limits: Limits, maxSteps = limits[name], terms?: Terms): Budget {
    return new Budget({ ...terms, limit: { maxSteps, error: () => new LimitExceeded(name, limits[name]) } });
  }

  constructor({ limit, stepsPerPause = DEFAULT_STEPS_PER_PAUSE, parent }: Terms = {}) {
    this.maxSteps = limit?.maxSteps ?? Infinity;
    this.error = limit?.error;
    this.stepsPerPause = stepsPerPause;
    this.parent = parent;
  }

  get isSpent(): boolean {
    return this.steps > this.maxSteps;
  }

  /** Throws once the steps pass the limit. */
  spend(steps: number): void {
    this.parent?.spend(steps);
    this.steps += steps;
    if (this.isSpent) throw this.error?.();
  }

  /** Spends the steps, and says whether a task should now pause. */
  isDueAfter(steps = 1): boolean {
    this.spend(steps);
    if (this.steps - this.stepsAtPause < this.stepsPerPause) return false;
    this.stepsAtPause = this.steps;
    return true;
  }
}
