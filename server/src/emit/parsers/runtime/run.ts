import { DELETE, MAX_BACK, type TokenEdit, type TokenRepair } from '../../../grammar/recovery/repair-search';
import { BOTTOM, WIDTH } from './cells';
import { runFastPath } from './fast-path';
import { Machine } from './machine';
import { captureRecovery, lemonRecovery, resumeAnywhere, yaccRecovery } from './recoveries';
import { searchRepair } from './repairs';
import { END_OF_INPUT, FAIL, isFinal, LENGTHS, LHS, moveOn, needsToken } from './table';
import { TABLES } from './written';

const DEEP_STACK = 1000;
const RECOVERIES = { yacc: yaccRecovery, lemon: lemonRecovery, capture: captureRecovery };

/** A syntax error, or a loop of reductions, in numbers. */
export interface Fault {
  readonly position: number;
  readonly state: number;
  readonly expected: readonly number[];
  /** The productions that would be reduced for ever. */
  readonly loop?: readonly number[];
  readonly repair?: TokenRepair | undefined;
}

/** One run of the parser. */
export class Run extends Machine {
  readonly faults: Fault[] = [];
  isComplete = false;
  private failedIn = 0;
  /** The grammar's own recovery has given up. */
  private isPastGrammar = false;
  /** Where the last recovery or edit ended. No repair goes back past it. */
  private recoveredAt = 0;
  /** The edits of a repair that are still to come. */
  private edits: TokenEdit[] = [];
  private readonly recovery = RECOVERIES[TABLES.recovery](this);

  /** Unless "finishes" is set, it stops before any move on the end of input. */
  parse(maxErrors: number, finishes: boolean): this {
    for (let goesOn = true; goesOn;) {
      while (this.isAtEdit && this.edits[0].token === DELETE) {
        this.edits.shift();
        this.drop();
      }
      if (this.top === this.settled && this.shiftsToGo === 0 && this.edits.length === 0) this.takeFastPath();
      if (this.isAtEnd && !finishes) break;
      const move = this.nextMove();
      goesOn = move === FAIL ? this.fail(maxErrors) : move > 0 ? this.shift(move) : this.reduce(~move);
    }
    return this;
  }

  private get isAtEdit(): boolean {
    return this.edits.length > 0 && this.edits[0].position === this.position;
  }

  private get token(): number {
    return this.isAtEdit ? this.edits[0].token : this.tokens.terminals[this.position];
  }

  private drop(): void {
    this.discard();
    this.recoveredAt = this.position;
  }

  private takeFastPath(): void {
    const { position } = this;
    runFastPath(this);
    if (this.position === position) return;
    this.hasLookahead = false;
    this.settle(this.top);
    // The last shift counts as a move, as any other does.
    this.pushed();
  }

  private nextMove(): number {
    const state = this.cells.state(this.top);
    const { token } = this;
    const move = moveOn(state, token);
    if (needsToken(state)) this.hasLookahead = true;
    this.failedIn = state;
    if (move >= 0 || this.isChecked) return move;
    const corrects = TABLES.usesLac && needsToken(state);
    // Default reductions would unwind a long list again at each later error, only to be undone.
    if (!corrects && !(this.isPastGrammar && this.cells.depth(this.top) > DEEP_STACK)) return move;
    this.isChecked = true;
    if (this.trial.takes(this.top, [token])) return move;
    if (!corrects) this.failedIn = this.trial.failedIn;
    return FAIL;
  }

  private shift(target: number): boolean {
    const { position, token, isAtEdit } = this;
    this.isComplete = token === END_OF_INPUT && isFinal(target);
    if (this.isComplete) return false;
    if (this.shiftsToGo > 0) this.shiftsToGo--;
    this.hasLookahead = false;
    // A rule may use the end of input, which then comes again.
    const isAtEnd = !isAtEdit && this.isAtEnd;
    if (isAtEdit) {
      this.edits.shift();
      this.recoveredAt = position;
    } else if (!isAtEnd) this.position++;
    this.top = this.settled = this.cells.push(this.top, target, ~token, position, this.position);
    if (!isAtEnd) this.settle(this.top);
    return this.pushed();
  }

  private reduce(production: number): boolean {
    const { cells, top } = this;
    let below = top;
    let from = this.position;
    for (let left = LENGTHS[production]; left > 0; left--) {
      from = cells.from(below);
      below = cells.below(below);
    }
    const state = moveOn(cells.state(below), LHS[production]);
    this.top = cells.push(below, state, production, from, below === top ? from : cells.to(top), top);
    if (TABLES.endingRecovery.indexOf(production) >= 0) this.shiftsToGo = 0;
    const mayDrop = this.hasLookahead && !this.isAtEnd && this.edits.length === 0;
    if (mayDrop && TABLES.droppingLookahead.indexOf(production) >= 0) this.drop();
    return this.pushed();
  }

  private pushed(): boolean {
    const { cells, top } = this;
    const state = cells.state(top);
    const below = cells.state(cells.below(top));
    if (!this.detector.loops(below, state, cells.depth(top))) return true;
    // The last turn of the loop is the latest cells.
    const makers = new Set([cells.maker(top)]);
    for (let cell = top - WIDTH; cell > BOTTOM; cell -= WIDTH) {
      if (cells.state(cell) === state && cells.state(cells.below(cell)) === below) break;
      makers.add(cells.maker(cell));
    }
    const loop = Array.from(makers).filter((maker) => maker >= 0);
    this.report(state, { loop: loop.sort((a, b) => a - b) });
    this.top = this.settled;
    return false;
  }

  private fail(maxErrors: number): boolean {
    const { faults, position } = this;
    const isRepeated = faults.length > 0 && faults[faults.length - 1].position >= position;
    let repair: TokenRepair | undefined;
    this.edits = [];
    if (!isRepeated && this.shiftsToGo === 0 && !this.recovery.isQuiet?.()) {
      if (TABLES.repairs) repair = searchRepair(this, Math.max(this.recoveredAt, position - MAX_BACK));
      this.report(this.failedIn, { repair });
    }
    const goesOn = faults.length < maxErrors && this.recover(repair);
    this.recoveredAt = this.position;
    return goesOn;
  }

  private recover(repair: TokenRepair | undefined): boolean {
    const outcome = this.recovery.recover();
    if (outcome !== 'gives-up') return outcome === 'resumes';
    this.isPastGrammar = true;
    // An input that ends too early keeps its incomplete tree.
    if (!repair || this.isAtEnd) return resumeAnywhere(this);
    this.edits = repair.edits.slice();
    this.position = repair.edits[0].position;
    this.settle(this.stackBefore(this.position));
    return true;
  }

  private report(state: number, details: Pick<Fault, 'loop' | 'repair'>): void {
    this.faults.push({
      position: this.position,
      state,
      expected: this.trial.expected(this.settled),
      ...details,
    });
  }
}
