// Generated parsers hold a copy of this file, so it imports nothing and keeps to ES2015's library.

/** Nearly every run of moves on one token is shorter, and then costs only a count. */
const UNWATCHED_MOVES = 48;

/**
 * Finds moves that would go on for ever without taking a token. Until a cell is popped, what happens
 * after a push onto it depends only on the two states. So the same pair, pushed again while that cell
 * stands, repeats without end, and every endless run has such a pair.
 */
export class LoopDetector {
  private moves = 0;
  private lowest = Infinity;
  private readonly pairs: number[] = [];
  private readonly depths: number[] = [];
  private readonly standing = new Set<number>();
  private readonly stateCount: number;

  constructor(stateCount: number) {
    this.stateCount = stateCount;
  }

  /** Call when a token is taken. */
  reset(): void {
    if (this.moves > UNWATCHED_MOVES) {
      this.pairs.length = this.depths.length = 0;
      this.standing.clear();
    }
    this.moves = 0;
    this.lowest = Infinity;
  }

  /** `state` was pushed onto `below`, and the stack is now `depth` deep. */
  loops(below: number, state: number, depth: number): boolean {
    if (++this.moves <= UNWATCHED_MOVES) return false;
    const { pairs, depths, standing } = this;
    while (depths.length > 0 && depths[depths.length - 1] > depth) {
      depths.pop();
      standing.delete(pairs.pop() ?? -1);
    }
    // The stack can reach a new low only so often, and unwinding a long list does nothing else.
    if (depth < this.lowest) {
      this.lowest = depth;
      return false;
    }
    const pair = below * this.stateCount + state;
    if (standing.has(pair)) return true;
    standing.add(pair);
    pairs.push(pair);
    depths.push(depth);
    return false;
  }
}
