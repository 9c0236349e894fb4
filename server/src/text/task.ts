/**
 * Long work that pauses every few milliseconds. The language server runs it in slices, so that it can
 * answer other requests and drop the work after an edit. Nothing is lost but the task itself.
 */
export type Task<Result> = Generator<undefined, Result, undefined>;

export function runToEnd<Result>(task: Task<Result>): Result {
  for (;;) {
    const step = task.next();
    if (step.done) return step.value;
  }
}
