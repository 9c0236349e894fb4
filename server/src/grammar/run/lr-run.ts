import { IntList } from '../../collections/int-list';
import type { Task } from '../../text/task';
import { END_OF_INPUT, type ProductionId, type SymbolId } from '../grammar';
import type { StateId } from '../lr/automaton';
import {
  DELETE,
  findRepair,
  lrTrials,
  MAX_BACK,
  type RepairRules,
  type TokenEdit,
  type TokenRepair,
} from '../recovery/repair-search';
import { rhsLength } from '../shape';
import { BOTTOM, Cells, type Cell } from './cells';
import { captureRecovery } from './error-capture';
import { Lac } from './lac';
import { LoopDetector } from './loop-detector';
import { FAIL, MAX_ERRORS, productionOf, type Move } from './moves';
import { isTimeToPause } from './pace';
import type { Configuration, ParseError } from './parse-error';
import type { ParseTable } from './parse-table';
import { lemonRecovery, resumeAnywhere, yaccRecovery, type Recovery } from './recovery';
import { LEAF } from './tree';

export const STEP_KINDS = [
  'shift',
  'reduce',
  'error',
  'quiet-error',
  'pop',
  'discard',
  'recover',
  'repair',
  'loop',
  'accept',
  'stop',
] as const;
export type StepKind = (typeof STEP_KINDS)[number];

const DEEP_STACK = 1000;
const RECOVERIES = { yacc: yaccRecovery, lemon: lemonRecovery, capture: captureRecovery };

/** By step: its index in `STEP_KINDS`, and the stack, the position and the token before it. The last step changes none. */
export interface StepLog {
  readonly kinds: IntList;
  readonly stacks: IntList;
  readonly positions: IntList;
  readonly tokens: IntList;
}

/** A lexer that the parser's actions can change, so that a token is known only once the parser asks for it. */
export interface TokenFeed {
  /** Undefined at the end of input. */
  next(): SymbolId | undefined;
  /** The production's action runs. */
  reduced(production: ProductionId): void;
}

export interface RunOptions {
  /** Gives the tokens, each when the generated parser would read it. The run ends where that parser gives up. */
  readonly feed?: TokenFeed;
  readonly logsSteps?: boolean;
  /** Asked at each error. Where the grammar does not recover, the run goes on with the repair that they allow. */
  readonly repairRules?: () => RepairRules | undefined;
  /** Picks a move at a conflict. Without an answer the parser takes its own. */
  readonly choose?: (step: number, moves: readonly Move[]) => Move | undefined;
}

/** One run of the deterministic parser. Recovery drives it through the same methods that log the steps. */
export class LrRun {
  readonly cells: Cells;
  readonly lac: Lac;
  readonly failures: ParseError[] = [];
  readonly log: StepLog | undefined;
  /** By production: it was reduced. */
  readonly reduced: Uint8Array;
  top: Cell = BOTTOM;
  position = 0;
  maxDepth = 0;
  /** The run got to the accepting state, with errors or without. */
  isComplete = false;
  /** The generated parser would have the token at `position` in hand. */
  hasLookahead = false;
  /** The stack before any move on the token at `position`. */
  settled: Cell = BOTTOM;

  /** The tokens of a feed so far, until it ends. */
  private fed: IntList | undefined;
  private steps = 0;
  /** The state that found the latest error. */
  private failedIn: StateId = 0;
  private isChecked = false;
  private isPastGenerator = false;
  /** By position, in a ring: the stack before each of the last tokens. */
  private readonly earlier = new Int32Array(MAX_BACK + 1);
  /** Where the last recovery or edit ended. No repair goes back past it. */
  private recoveredAt = 0;
  /** The edits of a repair that are still to come, the next one last. */
  private edits: TokenEdit[] = [];
  private readonly detector: LoopDetector;
  private readonly recovery: Recovery;

  static *parse(table: ParseTable, tokens: Int32Array, options: RunOptions = {}): Task<LrRun> {
    const run = new LrRun(table, tokens, options);
    for (let count = 0, goesOn = true; goesOn; count++) {
      if (run.isAtEdit) run.applyDeletions();
      const move = run.nextMove();
      if (move === FAIL) goesOn = yield* run.fail();
      else goesOn = move > 0 ? run.shift(move) : run.reduce(productionOf(move));
      if (isTimeToPause(count)) yield;
    }
    run.record(run.isComplete ? 'accept' : 'stop');
    return run;
  }

  private constructor(
    readonly table: ParseTable,
    public tokens: Int32Array,
    private readonly options: RunOptions,
  ) {
    this.cells = new Cells(table.startState, table.maxNodes);
    this.detector = new LoopDetector(table.tables.automaton.stateCount);
    this.lac = new Lac(table, this.cells);
    this.reduced = new Uint8Array(table.shape.productionCount);
    this.recovery = RECOVERIES[table.grammar.policy.recovery ?? 'yacc'](this);
    if (options.feed) this.fed = new IntList();
    if (options.logsSteps)
      this.log = {
        kinds: new IntList(),
        stacks: new IntList(),
        positions: new IntList(),
        tokens: new IntList(),
      };
  }

  get token(): SymbolId {
    if (this.isAtEdit && this.edits[this.edits.length - 1].token !== DELETE)
      return this.edits[this.edits.length - 1].token;
    return this.position < this.tokens.length ? this.tokens[this.position] : END_OF_INPUT;
  }

  get state(): StateId {
    return this.cells.state(this.top);
  }

  pop(): void {
    this.record('pop');
    this.settle(this.cells.below(this.top));
  }

  discard(): void {
    this.record('discard');
    this.position++;
    this.hasLookahead = false;
    this.settle(this.top);
  }

  /** Pops down to `base`, and pushes a symbol that stands for all the text since. */
  standIn(base: Cell, symbol: SymbolId, state: StateId): void {
    let from = this.cells.to(base);
    while (this.top !== base) {
      from = this.cells.from(this.top);
      this.pop();
    }
    this.record('recover');
    this.settle(this.cells.push(base, state, symbol, from, this.position));
    this.maxDepth = Math.max(this.maxDepth, this.cells.depth(this.top));
  }

  /** Goes back to the stack before the default reductions that led to an error. */
  undoReductions(): void {
    this.top = this.settled;
  }

  private get earliest(): number {
    return Math.max(this.recoveredAt, this.position - MAX_BACK);
  }

  private get isAtEdit(): boolean {
    return this.edits.length > 0 && this.edits[this.edits.length - 1].position === this.position;
  }

  private applyDeletions(): void {
    while (this.isAtEdit && this.edits[this.edits.length - 1].token === DELETE) {
      this.edits.pop();
      this.discard();
      this.recoveredAt = this.position;
    }
  }

  private nextMove(): Move {
    const { table } = this;
    const row = table.row(this.state);
    if (this.fed && row.needsToken) this.readToken(this.fed);
    const { token } = this;
    this.hasLookahead ||= row.needsToken;
    let move = row.move(token);
    this.failedIn = this.state;
    const rivals = this.options.choose && row.conflicts?.get(token);
    const chosen = rivals && this.options.choose?.(this.steps, rivals);
    if (chosen !== undefined) [move, this.isChecked] = [chosen, true];
    if (move < 0 && row.needsToken && !this.isChecked && table.grammar.policy.usesLac) {
      this.isChecked = true;
      if (!this.lac.takes(this.top, [token])) move = FAIL;
    }
    // Default reductions would unwind a long list again at each later error, only to be undone.
    if (move < 0 && this.isPastGenerator && !this.isChecked && this.cells.depth(this.top) > DEEP_STACK) {
      this.isChecked = true;
      if (!this.lac.takes(this.top, [token])) [move, this.failedIn] = [FAIL, this.lac.failedIn];
    }
    return move;
  }

  private readToken(fed: IntList): void {
    if (this.position < fed.length) return;
    const token = this.options.feed?.next();
    if (token === undefined) this.fed = undefined;
    else fed.push(token);
    this.tokens = fed.view();
  }

  private shift(target: StateId): boolean {
    const { cells, token, position } = this;
    if (token === END_OF_INPUT && this.table.row(target).isFinal) {
      this.isComplete = true;
      return false;
    }
    this.record('shift');
    this.recovery.shifted?.();
    this.hasLookahead = false;
    const isInserted = this.isAtEdit;
    // A rule may use the end of input, which then comes again.
    const isAtEnd = !isInserted && position === this.tokens.length;
    if (isInserted) {
      this.edits.pop();
      this.recoveredAt = position;
    } else if (!isAtEnd) this.position++;
    this.top = this.settled = cells.push(this.top, target, token, position, this.position);
    if (!isAtEnd) this.settle(this.top);
    return this.pushed();
  }

  private reduce(production: ProductionId): boolean {
    const { cells, table } = this;
    this.record('reduce');
    let below = this.top;
    let from = this.position;
    for (let left = rhsLength(table.shape, production); left > 0; left--) {
      from = cells.from(below);
      below = cells.below(below);
    }
    const { lhs, endsRecovery, dropsLookahead } = table.grammar.productions[production];
    const to = below === this.top ? from : cells.to(this.top);
    this.top = cells.push(below, table.goto(cells.state(below), lhs), lhs, from, to, production, this.top);
    this.reduced[production] = 1;
    this.options.feed?.reduced(production);
    if (endsRecovery) this.recovery.end?.();
    if (
      dropsLookahead &&
      this.hasLookahead &&
      this.position < this.tokens.length &&
      this.edits.length === 0
    ) {
      this.discard();
      this.recoveredAt = this.position;
    }
    return this.pushed();
  }

  private pushed(): boolean {
    const { cells, top } = this;
    const depth = cells.depth(top);
    if (depth > this.maxDepth) this.maxDepth = depth;
    if (!this.detector.loops(cells.state(cells.below(top)), cells.state(top), depth)) return true;
    this.record('loop');
    this.report(this.state, { loop: this.loopProductions() });
    return false;
  }

  /** Cells are numbered as they are pushed, so the last turn of the loop is the latest cells. */
  private loopProductions(): ProductionId[] {
    const { cells, top } = this;
    const isLikeTop = (cell: Cell) =>
      cells.state(cell) === cells.state(top) &&
      cells.state(cells.below(cell)) === cells.state(cells.below(top));
    const productions = new Set([cells.production(top)]);
    for (let cell = top - 1; cell > BOTTOM && !isLikeTop(cell); cell--)
      productions.add(cells.production(cell));
    return [...productions].filter((production) => production !== LEAF).sort((a, b) => a - b);
  }

  private *fail(): Task<boolean> {
    const isQuiet = this.position <= (this.failures.at(-1)?.position ?? -1) || this.recovery.isQuiet?.();
    this.record(isQuiet ? 'quiet-error' : 'error');
    this.edits = [];
    const repair = isQuiet ? undefined : yield* this.searchRepair();
    if (!isQuiet) {
      this.report(this.failedIn, { repair });
      yield;
    }
    if (this.failures.length >= MAX_ERRORS) return false;
    const goesOn = yield* this.recover(repair);
    this.recoveredAt = this.position;
    return goesOn;
  }

  private *recover(repair: TokenRepair | undefined): Task<boolean> {
    const outcome = this.recovery.recover();
    if (outcome !== 'gives-up') return outcome === 'resumes';
    if (this.options.feed) return false;
    this.isPastGenerator = true;
    // An input that ends too early keeps its incomplete tree.
    if (!repair || this.position === this.tokens.length) return yield* resumeAnywhere(this);
    this.record('repair');
    this.edits = repair.edits.toReversed();
    this.position = repair.edits[0].position;
    this.settle(this.earlier[this.position % this.earlier.length]);
    return true;
  }

  private *searchRepair(): Task<TokenRepair | undefined> {
    const { table, cells, earlier, position } = this;
    const rules = this.options.repairRules?.();
    if (!rules) return undefined;
    const from = this.earliest;
    const top = earlier[from % earlier.length];
    const trials = lrTrials({
      stateCount: table.tables.automaton.stateCount,
      lhs: table.shape.lhs,
      top,
      move: (state, token) => table.row(state).move(token),
      goto: (state, symbol) => table.goto(state, symbol),
      rhsLength: (production) => rhsLength(table.shape, production),
      isFinal: (state) => table.row(state).isFinal,
      state: (cell) => cells.state(cell),
      below: (cell) => cells.below(cell),
    });
    return yield* findRepair(trials, rules, this.tokens, top, from, position);
  }

  private report(state: StateId, details: Pick<ParseError, 'loop' | 'repair'>): void {
    const { position, isPastGenerator, cells, lac, settled } = this;
    const earlier = this.earlier.slice();
    const parser: Configuration = {
      earliest: this.earliest,
      *states() {
        for (let cell = settled; cell !== BOTTOM; cell = cells.below(cell)) yield cells.state(cell);
        yield cells.state(BOTTOM);
      },
      takes: (tokens, from) =>
        lac.tryTokens(from === undefined ? settled : earlier[from % earlier.length], tokens),
    };
    this.failures.push({
      position,
      state,
      expected: lac.expected(settled),
      parser,
      isPastGenerator,
      ...details,
    });
  }

  private settle(top: Cell): void {
    this.top = this.settled = this.earlier[this.position % this.earlier.length] = top;
    this.isChecked = false;
    this.detector.reset();
  }

  private record(kind: StepKind): void {
    this.steps++;
    if (!this.log) return;
    this.log.kinds.push(STEP_KINDS.indexOf(kind));
    this.log.stacks.push(this.top);
    this.log.positions.push(this.position);
    this.log.tokens.push(this.token);
  }
}
