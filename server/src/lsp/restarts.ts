import { setTimeout } from 'node:timers/promises';
import type { Task } from '../text/task';
import { runInSlices } from './slices';

/** Longer than the wait for diagnostics, so that they go out first. */
export const AFTER_EDIT_MILLISECONDS = 30;

export interface Attempt<Result> {
  readonly task: Task<Result>;
  /** Something that the task works from has been edited. */
  isOutdated(): boolean;
}

/** Runs work in slices, and starts it anew after an edit, so its result is current. Gives nothing if it is cancelled or fails. */
export async function runWithRestarts<Result>(
  attempt: () => Attempt<Result>,
  isCancelled: () => boolean,
): Promise<{ readonly result: Result } | undefined> {
  while (!isCancelled()) {
    const { task, isOutdated } = attempt();
    const done = await runInSlices(boxed(task), () => isOutdated() || isCancelled());
    if (done || !isOutdated()) return done;
    await setTimeout(AFTER_EDIT_MILLISECONDS);
  }
  return undefined;
}

function* boxed<Result>(task: Task<Result>): Task<{ readonly result: Result }> {
  return { result: yield* task };
}
