/** The errors that unwind the evaluator. Each exists once, since a stack trace would cost more than most actions. */
export const ABORT = new Error('the code exits');
export const THROW = new Error('the code throws');
export const GIVE_UP = new Error('the code cannot be evaluated');
export const OUT_OF_STEPS = new Error('the code does not end');
export const ENDLESS_CHOICE = new Error('the code keeps choosing by unknown values');

/** Whether evaluating stopped short. A RangeError is a stack overflow, or a string that is too long. */
export function isUnwinding(error: unknown): boolean {
  return (
    error instanceof RangeError ||
    [ABORT, THROW, GIVE_UP, OUT_OF_STEPS, ENDLESS_CHOICE].some((each) => each === error)
  );
}
