import type { Outcome, StatedCase } from './action';
import type { Frame } from './run/scanner';

export interface Header {
  /** Any stable id. It is given back as `from`. */
  readonly path: string;
  readonly text: string;
}

/** `name` is what stands between the quotes or <>. `from` is the including header's path, or undefined for the lexer's own file. */
export type FindHeader = (name: string, from: string | undefined) => Header | undefined;

/** What a lexer's code can see beyond its own file. */
export interface CodeContext {
  readonly findHeader?: FindHeader;
  /** The paired grammar's token names as C spells them. They are distinct constants. Without them, unknown upper-case names are taken as such. */
  readonly tokenNames?: ReadonlySet<string>;
  /** The paired grammar's C outside its rules: its macros, enums, globals and functions. Read after the lexer's file. */
  readonly grammarCode?: readonly string[];
}

/** The part of a scanner's state that an action can change. */
export interface ScanState {
  /** Where the next match starts. */
  readonly end: number;
  /** Text that was pushed back in place of other text. It is read before the text at `end`. */
  readonly pushed: string;
  readonly top: Frame;
  readonly atLineStart: boolean;
  readonly more: boolean;
}

/** A match whose action is to run. */
export interface Match {
  readonly bytes: string;
  /** Where `yytext` starts. */
  readonly start: number;
  readonly state: ScanState;
  /** The bytes are only the start of a text, so code that reads past them is stopped as if it exited. Long code is given up. */
  readonly isPartial?: boolean;
}

export interface Evaluated {
  readonly outcome: Outcome;
  readonly state: ScanState;
  readonly isCertain: boolean;
  readonly changesVariables: boolean;
}

/** Runs a lexer's code during one scan, and keeps its variables. Where it gives undefined, the code could not be evaluated. */
export interface CodeRunner {
  readonly hasEntryCode: boolean;
  /** False if reading the rule's action tells all that matters. */
  isNeeded(rule: number): boolean;
  /** Runs what the program does before it first calls the scanner. */
  setUp(match: Match): Evaluated | undefined;
  enter(match: Match): Evaluated | undefined;
  /** `stated` is what comments or tests of the text say of this match. */
  runAction(rule: number, match: Match, stated: StatedCase | undefined): Evaluated | undefined;
  isAffectedBy(grammarCode: string): boolean;
  runGrammarCode(grammarCode: string, match: Match): Evaluated | undefined;
}

/** A runner that can try code out: its variables can be put back. */
export interface TrialRunner extends CodeRunner {
  /** The string literals of the code that have no space or escape, without their quotes. */
  readonly strings: ReadonlySet<string>;
  /** How often code has looked at `yytext`. */
  readonly textReads: number;
  readonly stepsTaken: number;
  /** Gives a function that puts all variables back as they are now. */
  save(): () => void;
  /** Makes each variable that an action assigns to unknown. */
  forgetVariables(): void;
}
