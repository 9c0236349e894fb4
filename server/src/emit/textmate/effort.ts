import { checkCount, type Limits } from '../../text/limits';

const STEPS_PER_PAUSE = 2000;
/** Characters that are copied in a step, and those that may be kept for one. */
const COPIED_PER_STEP = 128;
const KEPT_PER_STEP = 16;

/** Counts the steps of work on one grammar. A step is about the work for one move of an automaton. */
export class Effort {
  private steps = 0;
  private nextPause = STEPS_PER_PAUSE;

  constructor(private readonly limits: Limits) {}

  /** Throws `LimitExceeded`. */
  add(steps: number): void {
    checkCount('textMateSteps', (this.steps += steps), this.limits);
  }

  addText({ length }: string): void {
    this.add(length / COPIED_PER_STEP);
  }

  addKeptText({ length }: string): void {
    this.add(length / KEPT_PER_STEP);
  }

  /** Adds the steps, and says whether a task should now pause. */
  isDueAfter(steps = 1): boolean {
    this.add(steps);
    if (this.steps < this.nextPause) return false;
    this.nextPause = this.steps + STEPS_PER_PAUSE;
    return true;
  }
}
