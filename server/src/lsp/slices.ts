import { setImmediate } from 'node:timers/promises';
import { isHeapNearlyFull } from '../host/memory';
import { OutOfMemory } from '../text/limits';
import type { Task } from '../text/task';
import { reportFault } from './faults';

/** Short enough that a keystroke never seems to wait for it. */
const SLICE_MILLISECONDS = 4;

/** Work that the user is waiting for gets this long before it has to take turns with the rest. */
export const HEAD_START_MILLISECONDS = 30;

/** The protocol library takes a turn of the loop for each step from reading a request to writing its answer. */
const TURNS_TO_ANSWER = 8;

/** Runs a task while the server goes on reading messages. Gives nothing once `isStale` says so, or if it fails. */
export async function runInSlices<Result>(
  task: Task<Result>,
  isStale: () => boolean,
  headStart = 0,
): Promise<Result | undefined> {
  try {
    return await runSlices(task, isStale, performance.now() + headStart);
  } catch (error) {
    reportFault(error);
    return undefined;
  }
}

async function runSlices<Result>(
  task: Task<Result>,
  isStale: () => boolean,
  firstPause: number,
): Promise<Result | undefined> {
  do {
    const sliceEnd = Math.max(firstPause, performance.now() + SLICE_MILLISECONDS);
    do {
      const step = task.next();
      if (step.done) return step.value;
    } while (performance.now() < sliceEnd);
    if (isHeapNearlyFull()) {
      const step = task.throw(new OutOfMemory('The heap is nearly full.'));
      if (step.done) return step.value;
    }
    for (let turn = 0; turn < TURNS_TO_ANSWER; turn++) await setImmediate();
  } while (!isStale());
  return undefined;
}
