/** Thrown when code is too large or too odd to follow. What it does is then unknown. */
export class CannotFollow extends Error {}

const MOST_STEPS = 100_000;
const MOST_DEPTH = 200;

/** Bounds the work on one action, which macros and helper functions can multiply. */
export class Effort {
  private steps = 0;
  private depth = 0;

  enter(steps: number): void {
    this.steps += steps;
    if (++this.depth > MOST_DEPTH || this.steps > MOST_STEPS) throw new CannotFollow();
  }

  leave(): void {
    this.depth--;
  }
}
