import type { Match, ScanState } from '../../lexer/program';
import { Branches, type Progress } from './branches';
import { Memory } from './memory';
import type { Program } from './program';
import type { ScannerAccess } from './scanner-functions';
import type { Expression } from './syntax';
import { ABORT, GIVE_UP, OUT_OF_STEPS, THROW } from './unwinding';
import { cString, guessOf, numberOf, UNKNOWN, type Cell, type Pointer, type Value } from './values';
import { Variables } from './variables';

/** The steps of one action, or since it last read a character. */
export const MAX_STEPS = 2_000_000;
/** Code is tried on very many partial texts, so it gets fewer steps on each. */
const MAX_PARTIAL_STEPS = 50_000;
const STEPS_PER_CHARACTER = 500;

/** The variables and the scanner of one scan, and the steps that its code has left. */
export abstract class ExecutionState implements ScannerAccess, Progress {
  readonly memory: Memory;
  readonly variables: Variables;
  readonly branches: Branches;
  match!: Match;
  state!: ScanState;
  isInDoubt = false;
  reportsError = false;
  /** How often code has looked at `yytext`. */
  textReads = 0;
  /** The steps of all the code that has run. */
  stepsTaken = 0;
  private stepsLeft = 0;
  /** How many `try` blocks are open. */
  protected tries = 0;
  protected readonly textCell: Cell = { type: { base: 'char', pointers: 1 }, value: UNKNOWN };
  protected readonly lengthCell: Cell = { type: { base: 'int', pointers: 0 }, value: 0 };
  /** Reading text again that the code has given back is no progress. */
  private furthestEnd = 0;
  private matchedText: Pointer | undefined;

  constructor(protected readonly program: Program) {
    const evaluate = (expression: Expression) => this.evaluate(expression);
    this.memory = new Memory(program.definitions, evaluate);
    this.variables = new Variables(program, this.memory, evaluate);
    this.branches = new Branches(this.memory, this, () => this.tries > 0);
  }

  abstract evaluate(node: Expression): Value;
  abstract leaveScan(isCall: boolean): undefined;

  /** Prepares for a way through code. */
  begin(match: Match): void {
    this.match = match;
    this.state = match.state;
    this.isInDoubt = this.reportsError = false;
    this.stepsLeft = match.isPartial ? MAX_PARTIAL_STEPS : MAX_STEPS;
    this.furthestEnd = match.state.end;
    this.memory.renew();
    this.tries = 0;
    this.matchedText = undefined;
    this.lengthCell.value = match.state.end - match.start;
  }

  text(): Pointer {
    const { bytes, start, state } = this.match;
    this.textReads++;
    return (this.matchedText ??= this.textCell.value = cString(bytes.slice(start, state.end)));
  }

  shortenText(length: number): void {
    const cell = this.text().elements.at(length);
    if (cell) this.memory.set(cell, 0);
    this.memory.set(this.textCell, this.text());
    this.memory.set(this.lengthCell, length);
  }

  noteProgress(): void {
    if (this.state.end <= this.furthestEnd) return;
    this.furthestEnd = this.state.end;
    this.stepsLeft += STEPS_PER_CHARACTER;
  }

  abort(): never {
    throw ABORT;
  }

  raise(): never {
    throw THROW;
  }

  giveUp(): never {
    throw GIVE_UP;
  }

  setErrno(value: number): void {
    this.memory.set(this.variables.find('errno'), value);
  }

  decidingNumber(value: Value | undefined): number | undefined {
    const number = numberOf(value);
    if (number === undefined) this.isInDoubt = true;
    return number ?? (value === undefined ? undefined : numberOf(guessOf(value)));
  }

  modeOf(value: Value | undefined): number {
    const mode = this.decidingNumber(value);
    if (mode !== undefined && mode >= 0 && mode < this.program.lexer.modes.length) return mode;
    this.isInDoubt = true;
    return this.state.top.mode;
  }

  spend(steps = 1): void {
    this.stepsTaken += steps;
    if ((this.stepsLeft -= steps) < 0) throw OUT_OF_STEPS;
  }
}
