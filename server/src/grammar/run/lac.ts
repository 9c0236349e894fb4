import { remembered } from '../../collections/memo';
import { LimitExceeded } from '../../text/limits';
import type { Task } from '../../text/task';
import { END_OF_INPUT, type SymbolId } from '../grammar';
import type { StateId } from '../lr/automaton';
import { rhsLength } from '../shape';
import type { Cell, Cells } from './cells';
import { LoopDetector } from './loop-detector';
import { FAIL, productionOf } from './moves';
import { isTimeToPause } from './pace';
import type { ParseTable } from './parse-table';

/** Any other outcome is a failure, and is one more than the state that finds it. */
const [UNTRIED, SHIFTS] = [0, -1];

/** A try with no more reductions than this is quicker than a look into the cache. */
const UNCACHED_REDUCTIONS = 8;

/** The exploratory parse of lookahead correction (LAC): it tries tokens on a stack without changing it. */
export class Lac {
  /** The state in which the last try failed. */
  failedIn: StateId = 0;
  /** The tried stack is `base`, with `extra` on top. */
  private base: Cell = 0;
  private readonly extra: StateId[] = [];
  private readonly detector: LoopDetector;
  private moves = 0;
  private isPauseDue = false;
  /** By some cells and a state on top, then by token. It keeps many tries on a deep stack linear. */
  private readonly known = new Map<number, Int32Array>();

  constructor(
    private readonly table: ParseTable,
    private readonly cells: Cells,
  ) {
    this.detector = new LoopDetector(table.tables.automaton.stateCount);
  }

  /** Exactly the tokens that the parser would go on to shift. */
  expected(stack: Cell): SymbolId[] {
    return this.table.inputTokens.filter((token) => this.takes(stack, [token]));
  }

  /** Whether it shifts all the tokens, or accepts before their end. */
  takes(stack: Cell, tokens: readonly SymbolId[]): boolean {
    this.base = stack;
    this.extra.length = 0;
    for (let at = 0; at < tokens.length; at++) {
      if (!this.shift(tokens[at], at === tokens.length - 1)) return false;
      if (tokens[at] === END_OF_INPUT && this.table.row(this.top).isFinal) break;
    }
    return true;
  }

  /** Runs `takes` for a search, which tries so many that it has to pause between them. */
  *tryTokens(stack: Cell, tokens: readonly SymbolId[]): Task<boolean> {
    if (this.isPauseDue) yield;
    this.isPauseDue = false;
    return this.takes(stack, tokens);
  }

  private get top(): StateId {
    return this.extra.length > 0 ? this.extra[this.extra.length - 1] : this.cells.state(this.base);
  }

  private shift(token: SymbolId, isLast: boolean): boolean {
    const { table, cells, extra, detector } = this;
    const passed: Int32Array[] = [];
    let outcome = UNTRIED;
    detector.reset();
    for (let count = 0; outcome === UNTRIED; count++) {
      if (count > table.maxNodes) throw new LimitExceeded('parseNodes', table.maxNodes);
      if (isTimeToPause(this.moves++)) this.isPauseDue = true;
      const move = table.row(this.top).move(token);
      if (move >= 0) {
        outcome = move === FAIL ? this.top + 1 : SHIFTS;
        extra.push(move);
        break;
      }
      const production = productionOf(move);
      for (let left = rhsLength(table.shape, production); left > 0; left--) {
        if (extra.pop() === undefined) this.base = cells.below(this.base);
      }
      const below = this.top;
      const state = table.goto(below, table.shape.lhs[production]);
      extra.push(state);
      if (detector.loops(below, state, cells.depth(this.base) + extra.length)) outcome = state + 1;
      const outcomes = count > UNCACHED_REDUCTIONS && extra.length === 1 ? this.outcomesAt(state) : undefined;
      if (!outcomes) continue;
      passed.push(outcomes);
      if (isLast || outcomes[token + 1] !== SHIFTS) outcome ||= outcomes[token + 1];
    }
    for (const outcomes of passed) outcomes[token + 1] = outcome;
    this.failedIn = outcome - 1;
    return outcome === SHIFTS;
  }

  /** Kept for one cell in 64, chosen by a hash. */
  private outcomesAt(state: StateId): Int32Array | undefined {
    if (Math.imul(this.base, 0x9e3779b1) >>> 26 !== 0) return undefined;
    const key = this.base * 2 ** 24 + state;
    return remembered(this.known, key, () => new Int32Array(this.table.shape.terminalCount + 1));
  }
}
