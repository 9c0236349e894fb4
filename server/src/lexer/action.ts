import type { Span } from '../text/span';

/** What a rule's code plainly does, found by reading it. */
export interface Action {
  /** Never empty, and no two alike. The first is the best guess. */
  readonly outcomes: readonly Outcome[];
  /** There is one outcome, and no part of it is unknown. */
  readonly isCertain: boolean;
  /** Every token name that it returns, also where outcomes were merged. */
  readonly tokenUses: readonly NameUse[];
  /** Every mode that it names, also where outcomes were merged. */
  readonly modeUses: readonly NameUse[];
  /** Present when comments say what it does, or its tests of the text allow a guess. The first case that fits a match holds, and the last fits all. */
  readonly stated?: readonly StatedCase[];
}

export interface StatedCase {
  /** The matched bytes, or any. */
  readonly text?: string;
  /** The name of the mode, or any. */
  readonly mode?: string;
  readonly outcome: Outcome;
  readonly isCertain: boolean;
  /** Which parts of the outcome comments state. These win over the code. */
  readonly says?: { readonly token: boolean; readonly modes: boolean };
}

/** One way through an action. */
export interface Outcome {
  readonly token: ReturnedToken;
  /** In the order in which they happen. */
  readonly modeChanges: readonly ModeChange[];
  /** The next token starts with this one's text (`yymore`). */
  readonly more?: boolean;
  /** Only this many bytes of the match are kept, and the rest is read again (`yyless`). */
  readonly keep?: Keep;
  /** The next best match is tried instead (`REJECT`). */
  readonly rejects?: boolean;
  /** Code reads, pushes back or switches the input (`input`, `unput`, a new buffer). */
  readonly movesInput?: boolean;
  /** The code exits or throws, so its token is the end of input. */
  readonly aborts?: boolean;
}

/** A count from the start of the match. A negative one drops that many from its end. */
export type Keep = number | 'unknown';

export type ReturnedToken =
  /** A token's name, without qualifier or `make_`. */
  | { readonly kind: 'name'; readonly name: string }
  | { readonly kind: 'character'; readonly code: number }
  /** The first byte of the matched text. */
  | { readonly kind: 'first-character' }
  /** The end of input: `return 0`, `yyterminate()`. */
  | { readonly kind: 'end' }
  /** Code computes it. */
  | { readonly kind: 'unknown' }
  /** The lexer goes on to the next match. */
  | { readonly kind: 'none' };

export type ModeChange =
  { readonly kind: 'jump' | 'push'; readonly target: ModeTarget } | { readonly kind: 'pop' };

export type ModeTarget =
  /** A number stands for its mode's name: `BEGIN 0` is `INITIAL`. The name need not be a mode of this lexer. */
  | { readonly kind: 'name'; readonly name: string }
  /** `YY_START` */
  | { readonly kind: 'current' }
  /** Code computes it. */
  | { readonly kind: 'unknown' };

/** A name as written. It lies outside the action when a macro or a function holds it. */
export interface NameUse {
  readonly name: string;
  /** The span of the name alone: `NUM` in `parser::make_NUM`. A name that a macro pastes together has its argument's. */
  readonly span: Span;
}

/** What a lexer's code outside its actions may do, such as a keyword table or a wrapper around the scanner. */
export interface OtherCode {
  /** Every identifier in the file's code, actions included, outside comments and strings. */
  readonly names: ReadonlySet<string>;
  /** The names that code may pass on by other means than an action's `return`: in a table, a call or an assignment. */
  readonly passedNames: ReadonlySet<string>;
  /** Every character literal in the code. */
  readonly characters: ReadonlySet<number>;
  /** What its functions and macros return, where that is a name, a character or the first character. */
  readonly tokens: readonly ReturnedToken[];
  readonly tokenUses: readonly NameUse[];
  /** Mode changes in its functions and macros, whether or not an action calls them. */
  readonly modeChanges: readonly ModeChange[];
  readonly modeUses: readonly NameUse[];
}

/** The first case that fits the matched bytes and the name of the mode. */
export function caseFor(cases: readonly StatedCase[], bytes: string | undefined, modeName: string) {
  return cases.find(({ text = bytes, mode = modeName }) => text === bytes && mode === modeName);
}

export const NO_TOKEN: ReturnedToken = { kind: 'none' };

/** The action of a rule without code. */
export const EMPTY_ACTION: Action = {
  outcomes: [{ token: NO_TOKEN, modeChanges: [] }],
  isCertain: true,
  tokenUses: [],
  modeUses: [],
};
