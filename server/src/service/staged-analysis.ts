import type { Task } from '../text/task';
import type { Analysis } from './analysis';

/** An analysis that can be used before its parser tables are built. Any number of callers may push it on. */
export class StagedAnalysis {
  private rest: Task<Analysis> | undefined;

  /** Without `rest`, `current` is all there is. */
  constructor(
    /** Until it is complete, it has no tables and none of the diagnostics that need them. */
    public current: Analysis,
    rest?: Task<Analysis>,
  ) {
    this.rest = rest;
  }

  get isComplete(): boolean {
    return !this.rest;
  }

  *completing(): Task<Analysis> {
    try {
      for (this.step(); this.rest; this.step()) yield;
    } catch (error) {
      // What a runner throws in is meant for the work itself, which holds the memory.
      this.settle(this.rest?.throw(error));
      if (this.rest) throw error;
    }
    return this.current;
  }

  private step(): void {
    this.settle(this.rest?.next());
  }

  private settle(step: IteratorResult<undefined, Analysis> | undefined): void {
    if (!step?.done) return;
    this.current = step.value;
    this.rest = undefined;
  }
}
