import type { TextEdit } from '../text/edit';
import type { Span } from '../text/span';

/** A string in a pattern that looks like a pattern itself. */
export interface QuotedPattern {
  readonly span: Span;
  /** What it would be without its quotes. */
  readonly bare: string;
}

/** Text between an opener and the first closer after it. */
export interface Delimited {
  readonly opener: string;
  readonly closer: string;
  readonly spansLines: boolean;
  /** A backslash takes the next character along. Only for a closer of one character. */
  readonly hasEscapes: boolean;
}

/** How a lexer with actions in C is written: what the search for mistakes reads, and how their cures are spelled. */
export interface WrittenLexer {
  /** By rule: the action that it runs. */
  readonly actions: readonly Span[];
  /** All code that is no action. */
  readonly code: readonly Span[];
  /** The code that runs whenever the scanner is called. */
  readonly entry: readonly Span[];
  /** `yylval` is a pointer that the parser passes. */
  readonly isBridged: boolean;
  /** An option gives the scanner another name than `yylex`. */
  readonly isRenamed: boolean;
  quotedPatterns(): QuotedPattern[];
  /** The parts of a rule's pattern between its outermost `|`. */
  alternatives(rule: number): Span[];
  /** Writes a rule's pattern anew. Nothing for a closer that is too hard to exclude. */
  delimit(rule: number, delimited: Delimited): TextEdit | undefined;
  /** Adds a rule for the end of input in a mode, near one of that mode's rules. */
  addEndRule(mode: string, near: number, action: string): TextEdit;
  /** Takes the optional sign off the start of a rule's pattern. */
  dropSign(rule: number): { readonly signs: string; readonly edit: TextEdit } | undefined;
}
