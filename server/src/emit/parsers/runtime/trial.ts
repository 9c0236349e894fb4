import { LoopDetector } from '../../../grammar/run/loop-detector';
import type { Cells } from './cells';
import { END_OF_INPUT, FAIL, isFinal, LENGTHS, LHS, moveOn, STATES } from './table';
import { TABLES } from './written';

/** Any other outcome is a failure, and is one more than the state that finds it. */
const UNTRIED = 0;
const SHIFTS = -1;

/** Tries tokens on a stack without changing it. */
export class Trial {
  /** The state in which the last try failed. */
  failedIn = 0;
  /** The tried stack is "base", with "extra" on top. */
  private base = 0;
  private readonly extra: number[] = [];
  private readonly cells: Cells;
  private readonly detector = new LoopDetector(STATES);
  /** By some cells and a state on top, then by token. It keeps many tries on a deep stack linear. */
  private readonly known = new Map<number, Int32Array>();

  constructor(cells: Cells) {
    this.cells = cells;
  }

  expected(stack: number): number[] {
    return TABLES.inputTokens.filter((token) => this.takes(stack, [token]));
  }

  /** Whether the parser shifts all the tokens, or accepts before their end. */
  takes(stack: number, tokens: readonly number[]): boolean {
    this.base = stack;
    this.extra.length = 0;
    for (let at = 0; at < tokens.length; at++) {
      if (!this.shift(tokens[at], at === tokens.length - 1)) return false;
      if (tokens[at] === END_OF_INPUT && isFinal(this.top())) break;
    }
    return true;
  }

  private top(): number {
    return this.extra.length > 0 ? this.extra[this.extra.length - 1] : this.cells.state(this.base);
  }

  private shift(token: number, isLast: boolean): boolean {
    const { cells, extra, detector } = this;
    const passed: Int32Array[] = [];
    let outcome = UNTRIED;
    detector.reset();
    for (let count = 0; outcome === UNTRIED; count++) {
      const move = moveOn(this.top(), token);
      if (move >= 0) {
        outcome = move === FAIL ? this.top() + 1 : SHIFTS;
        extra.push(move);
        break;
      }
      for (let left = LENGTHS[~move]; left > 0; left--) {
        if (extra.pop() === undefined) this.base = cells.below(this.base);
      }
      const below = this.top();
      const state = moveOn(below, LHS[~move]);
      extra.push(state);
      if (detector.loops(below, state, cells.depth(this.base) + extra.length)) outcome = state + 1;
      // Outcomes are kept for one cell in 64, chosen by a hash.
      if (count <= 8 || extra.length > 1 || Math.imul(this.base, 0x9e3779b1) >>> 26 !== 0) continue;
      const outcomes = this.known.get(this.base * STATES + state) ?? new Int32Array(TABLES.spoken.length + 1);
      this.known.set(this.base * STATES + state, outcomes);
      passed.push(outcomes);
      if (outcome === UNTRIED && (isLast || outcomes[token + 1] !== SHIFTS)) outcome = outcomes[token + 1];
    }
    for (const outcomes of passed) outcomes[token + 1] = outcome;
    this.failedIn = outcome - 1;
    return outcome === SHIFTS;
  }
}
