import { derived, type Owner } from '../collections/memo';
import type { Task } from './task';

/** Work that is done once. Every caller advances the same task, so a caller that is dropped loses nothing. */
export class SharedTask<Result> {
  private attempt: { readonly task: Task<Result>; fault?: { readonly error: unknown } } | undefined;
  private outcome: { readonly value: Result } | undefined;

  constructor(private readonly start: () => Task<Result>) {}

  get isDone(): boolean {
    return this.outcome !== undefined;
  }

  /** Undefined until the work is done. */
  get result(): Result | undefined {
    return this.outcome?.value;
  }

  *run(): Task<Result> {
    if (this.outcome) return this.outcome.value;
    const attempt = (this.attempt ??= { task: this.start() });
    let thrown: { readonly error: unknown } | undefined;
    while (!this.isDone) {
      if (attempt.fault) throw attempt.fault.error;
      try {
        const step = thrown ? attempt.task.throw(thrown.error) : attempt.task.next();
        if (step.done) return this.finish(step.value);
      } catch (error) {
        // Callers that wait share the fault. A later caller starts again.
        attempt.fault = { error };
        this.attempt = undefined;
        throw error;
      }
      try {
        thrown = yield;
      } catch (error) {
        // A scheduler throws `OutOfMemory` at whatever holds the memory, which is the shared work.
        thrown = { error };
      }
    }
    return yield* this.run();
  }

  private finish(value: Result): Result {
    this.outcome = { value };
    this.attempt = undefined;
    return value;
  }
}

/** `derived`, for a result that takes a task. */
export function derivedTask<Subject extends Owner, Result>(
  start: (owner: Subject) => Task<Result>,
): (owner: Subject) => Task<Result> {
  const sharedTaskOf = derived((owner: Subject) => new SharedTask(() => start(owner)));
  return (owner) => sharedTaskOf(owner).run();
}

/** A shared task that starts again whenever its inputs change. */
export class Latest<Result> {
  private latest: { readonly inputs: readonly unknown[]; readonly task: SharedTask<Result> } | undefined;

  of(inputs: readonly unknown[], start: () => Task<Result>): Task<Result> {
    if (!this.latest?.inputs.every((input, at) => input === inputs[at]))
      this.latest = { inputs, task: new SharedTask(start) };
    return this.latest.task.run();
  }
}
