/** A few milliseconds of work on tokens, moves or nodes. */
const STEPS_PER_PAUSE = 2048;

/** Whether a task's loop should pause after its step number `count`. */
export function isTimeToPause(count: number): boolean {
  return (count + 1) % STEPS_PER_PAUSE === 0;
}
