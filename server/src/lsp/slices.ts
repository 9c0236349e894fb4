import { setImmediate } from 'node:timers/promises';
import type { Task } from '../text/task';

/** Short enough that a keystroke never seems to wait for it. */
const SLICE_MILLISECONDS = 8;

/** Runs a task while the server goes on reading messages. Gives nothing once `isStale` says so. */
export async function runInSlices<Result>(
  task: Task<Result>,
  isStale: () => boolean,
): Promise<Result | undefined> {
  do {
    const sliceEnd = performance.now() + SLICE_MILLISECONDS;
    do {
      const step = task.next();
      if (step.done) return step.value;
    } while (performance.now() < sliceEnd);
    await setImmediate();
  } while (!isStale());
  return undefined;
}
