import { Budget } from '../../text/budget';
import { DEFAULT_LIMITS, type Limits } from '../../text/limits';

/** A step takes about as long as filling one cell of a table. */
const STEPS_PER_ALLOWED_STATE = 1000;
/** A few milliseconds before the code is optimized. */
export const CELLS_PER_PAUSE = 20_000;

/** Bounds the work on a group of automata, such as those of all modes. */
export function dfaBudget(limits: Limits): Budget {
  // A lowered limit is about the size of one automaton, not about how many there are.
  const maxSteps = Math.max(limits.lexerStates, DEFAULT_LIMITS.lexerStates) * STEPS_PER_ALLOWED_STATE;
  return Budget.of('lexerStates', limits, maxSteps, { stepsPerPause: CELLS_PER_PAUSE });
}
