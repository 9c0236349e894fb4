import { runToEnd, type Task } from '../text/task';
import type { Analysis } from './analysis';

/** What reading a file gives. Without `rest`, `early` is all there is. `rest` pauses before it does anything. */
export interface FirstStage<Result = Analysis> {
  readonly early: Result;
  readonly rest?: Task<Result>;
}

/** An analysis that can be used before its parser tables are built. Any number of callers may push it on. */
export class StagedAnalysis {
  private work: Task<void> | undefined;
  private known: Analysis | undefined;

  constructor(reading: Task<FirstStage>) {
    this.work = this.stages(reading);
  }

  /** As much as is known without any more work: nothing, until the file is read. */
  get soFar(): Analysis | undefined {
    return this.known;
  }

  /** Until it is complete, it has no tables and none of the diagnostics that need them. */
  get current(): Analysis {
    return this.known ?? runToEnd(this.pushingUntil(() => this.known !== undefined));
  }

  get isComplete(): boolean {
    return !this.work;
  }

  completing(): Task<Analysis> {
    return this.pushingUntil(() => false);
  }

  private *stages(reading: Task<FirstStage>): Task<void> {
    const { early, rest } = yield* reading;
    this.known = early;
    if (rest) this.known = yield* rest;
  }

  private *pushingUntil(isEnough: () => boolean): Task<Analysis> {
    try {
      for (this.settle(this.work?.next()); this.work && !isEnough(); this.settle(this.work?.next())) yield;
    } catch (error) {
      // What a runner throws in is meant for the work itself, which holds the memory.
      this.settle(this.work?.throw(error));
      if (this.work) throw error;
    }
    if (!this.known) throw new Error('An analysis ended without a result.');
    return this.known;
  }

  private settle(step: IteratorResult<undefined, void> | undefined): void {
    if (step?.done) this.work = undefined;
  }
}
