import type { ValueRole } from '../code/value-roles';
import type { ProductionId, SymbolId } from '../grammar/grammar';
import type { TextEdit } from '../text/edit';
import type { Span } from '../text/span';

/** A place where an action of a production names the value of one of its symbols. */
export interface ValueUse {
  /** An index into the right-hand side. */
  readonly position: number;
  /** How many symbols stand before the action. */
  readonly seen: number;
  readonly role: ValueRole;
  /** The action names a type of its own for the value. */
  readonly isRetyped?: boolean;
  readonly span: Span;
}

/** The values that a parser in C or C++ keeps for its symbols. Types are spelled as `plainType` gives them. */
export interface SemanticValues {
  /** Values are all of one type, members of a union, or kept in a C++ variant. */
  readonly storage: 'single' | 'union' | 'variant';
  /** The function that a program hands each token and its value to, where the parser does not call the lexer. */
  readonly entryPoint?: string;
  /** The parser runs no action until it has the next token. */
  readonly alwaysReadsAhead?: boolean;
  /** The code outside the rules. */
  readonly around: readonly string[];
  /** What the parser runs on a syntax error, if that is no function. */
  readonly onError?: string;
  /** No named token has a lower code, unless the file gives it one. */
  readonly firstCode: number;
  usesIn(production: ProductionId): readonly ValueUse[];
  /** The member of the union that holds a symbol's value. For a variant, its type. */
  memberOf(symbol: SymbolId): string | undefined;
  /** The type of a member, or without one of the single value. Nothing where it is unknown. */
  typeOf(member: string | undefined): string | undefined;
  /** The directive that the symbol would need for its value to be freed. Nothing if it has one, or none exists. */
  missingDestructor(symbol: SymbolId): string | undefined;
  /** `release` gives the statement that frees a value. */
  addDestructor?(symbols: readonly SymbolId[], release: (value: string) => string): TextEdit[];
}
