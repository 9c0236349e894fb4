/** Thrown when code is too large or too odd to follow. What it does is then unknown. */
export class CannotFollow extends Error {}

const MAX_STEPS = 100_000;
const MAX_DEPTH = 200;
const MAX_STEPS_IN_A_FILE = 10_000_000;

/** Bounds the work on each action of one file, which macros and helper functions can multiply, and on all together. */
export class Effort {
  private steps = 0;
  private stepsAtMost = 0;
  private depth = 0;

  startAction(): void {
    this.stepsAtMost = Math.min(this.steps + MAX_STEPS, MAX_STEPS_IN_A_FILE);
    this.depth = 0;
  }

  enter(steps: number): void {
    this.steps += steps;
    if (++this.depth > MAX_DEPTH || this.steps > this.stepsAtMost) throw new CannotFollow();
  }

  leave(): void {
    this.depth--;
  }
}
