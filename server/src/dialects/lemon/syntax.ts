import type { Diagnostic } from '../../text/diagnostic';
import type { Span } from '../../text/span';
import type { Meaning } from './directives';
import type { LemonFlavor } from './flavor';

/** How many statements a pass over a file handles between two pauses. */
export const STATEMENTS_PER_SLICE = 500;

export type TokenKind =
  /** Letters, digits and `_`. A number is one too. */
  | 'name'
  | 'directive'
  | 'code'
  | 'string'
  /** `<file>` */
  | 'file'
  /** A `|` or `/` that touches the name after it. */
  | 'or'
  /** `::=` or any single character. */
  | 'mark'
  | 'end';

export interface Token extends Span {
  readonly kind: TokenKind;
  /** Code and strings without their braces or quotes; a directive with its `%`. */
  readonly text: string;
}

export interface Part extends Span {
  /** One symbol, or the terminals of `A|B`. */
  readonly names: readonly Token[];
  readonly label: Token | undefined;
}

/** A rule's span takes in the mark and the action, unless a declaration stands between. */
export interface Rule extends Span {
  readonly kind: 'rule';
  readonly name: Token;
  readonly label: Token | undefined;
  readonly arrow: Token;
  readonly parts: readonly Part[];
  /** A half-typed rule has no period. */
  readonly period: Token | undefined;
  /** The token of `[PREC]`. */
  readonly precedence?: Token;
  readonly action?: Token;
}

/** `end_before(A | B)` or `end_after([A, B] | C)` in Citron's `%capture_errors`. */
export interface CaptureClause {
  readonly keyword: Token;
  readonly sequences: readonly (readonly Token[])[];
}

export interface Declaration extends Span {
  readonly kind: 'declaration';
  readonly directive: Token;
  readonly meaning: Meaning;
  /** The symbol that is given a type, a destructor, members or an error capture. */
  readonly subject?: Token;
  readonly tokens: readonly Token[];
  readonly value?: Token;
  readonly clauses?: readonly CaptureClause[];
  /** Citron's default action for the rules that have this type and none of their own. */
  readonly action?: Token;
}

export type Statement = Rule | Declaration;

export interface LemonFile {
  readonly text: string;
  readonly flavor: LemonFlavor;
  readonly statements: readonly Statement[];
  readonly comments: readonly Span[];
  /** Each line of `%if`, `%ifdef`, `%ifndef`, `%else` or `%endif`. */
  readonly conditionals: readonly Span[];
  /** The text that those lines leave out, and the names of symbols in it. */
  readonly inactive: readonly Span[];
  readonly inactiveNames: readonly Token[];
  /** The file ends inside a statement or comment, which Lemon lets pass. A warning. */
  readonly unfinished: Diagnostic | undefined;
  readonly warnings: readonly Diagnostic[];
  readonly errors: readonly Diagnostic[];
}

export function isTerminalName(name: string, flavor: LemonFlavor): boolean {
  return flavor === 'lemon-mint' ? !/[a-z]/.test(name) : /^[A-Z]/.test(name);
}

export function terminalNaming(flavor: LemonFlavor): string {
  return flavor === 'lemon-mint'
    ? "a token's name has no lower-case letter"
    : "a token's name starts with a capital letter";
}
