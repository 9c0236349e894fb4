import type { Task } from './task';

interface Work<Result> {
  readonly inputs: readonly unknown[];
  readonly task: Task<Result>;
  last?: IteratorResult<undefined, Result>;
  fault?: { readonly error: unknown };
}

/** The work for the latest inputs, and then its result. All who ask push on one task, so one that gives up loses nothing. */
export class Latest<Result> {
  private work: Work<Result> | undefined;

  *of(inputs: readonly unknown[], start: () => Task<Result>): Task<Result> {
    const known = this.work?.inputs.every((input, at) => input === inputs[at]) ? this.work : undefined;
    const work: Work<Result> = (this.work = known ?? { inputs, task: start() });
    try {
      for (;;) {
        if (work.fault) throw work.fault.error;
        if (!work.last?.done) work.last = work.task.next();
        if (work.last.done) return work.last.value;
        yield;
      }
    } catch (error) {
      // It may have run out of memory, so let go of what it holds.
      work.fault = { error };
      if (this.work === work) this.work = undefined;
      throw error;
    }
  }
}
