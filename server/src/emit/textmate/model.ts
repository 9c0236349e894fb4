import type { TokenDfa } from '../../lexer/dfa/dfa';
import type { Lexer } from '../../lexer/lexer';

/**
 * A lexer in the terms that TextMate has: what its code does is spelled out as cases, rules and modes.
 * The written rules and modes keep their numbers, and the added ones follow.
 */
export interface LexerModel {
  readonly lexer: Lexer;
  readonly dfas: readonly TokenDfa[];
  /** By rule: the written rule that it is a part of. */
  readonly ruleOrigins: readonly number[];
  /** By mode: the written mode that it is a copy of, or else itself. */
  readonly modeOrigins: readonly number[];
  /** By mode. */
  readonly readers: ReadonlyMap<number, Reader>;
  /** By mode. */
  readonly labels: ReadonlyMap<number, Label>;
  /** The keyword rules that `dfas` leave to an identifier's rule, each with that rule. */
  readonly folded: ReadonlyMap<number, number>;
  /** The written rules whose outcome is a guess. */
  readonly guessed: ReadonlySet<number>;
  /** Those of them that read the input in a way that no mode stands for. */
  readonly readingOn: ReadonlySet<number>;
}

/** A mode that stands for the text which an action reads with `input()`. */
export interface Reader {
  /** The match whose action that is. */
  readonly opener: { readonly mode: number; readonly rule: number; readonly text: string };
  /** The rule for an escaped character. */
  readonly escape?: number;
}

/** A mode that ends at the label which its opening token holds. Without `around`, the whole token is the label. */
export interface Label {
  /** The rule that ends it when its text has the label. In the model it only ever stays. */
  readonly closer: number;
  /** Patterns for the start of the opening token, with the label as a group, and for what is around the closing label. */
  readonly around?: { readonly opening: string; readonly before: string; readonly after: string };
}
