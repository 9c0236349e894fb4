/**
 * Long work that pauses every few milliseconds. The language server runs it in slices, so that it can
 * answer other requests and drop the work after an edit. Nothing is lost but the task itself.
 */
export type Task<Result> = Generator<undefined, Result, undefined>;

// eslint-disable-next-line no-restricted-syntax -- a listener, which holds no result
let onPause = () => {};

/** For the command line, which has no other chance to show progress. */
export function watchPauses(listener: () => void): void {
  onPause = listener;
}

export function runToEnd<Result>(task: Task<Result>): Result {
  for (;;) {
    const step = task.next();
    if (step.done) return step.value;
    onPause();
  }
}

/** About two milliseconds of the cheapest steps, such as adding a transition. */
export const STEPS_PER_SLICE = 40_000;

/** Hands out `count` things in slices, with pauses between. Hot loops stay out of generators, which are slow to optimize. */
export function* visitInSlices(
  count: number,
  perSlice: number,
  visit: (from: number, to: number) => void,
): Task<void> {
  const size = Math.ceil(perSlice);
  for (let from = 0; from < count; from += size) {
    if (from > 0) yield;
    visit(from, Math.min(from + size, count));
  }
}
