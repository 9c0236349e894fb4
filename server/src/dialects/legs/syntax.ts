import type { CharSet } from '../../lexer/charset/charset';
import type { Pattern } from '../../lexer/pattern';
import type { Span } from '../../text/span';

/** What could be read of a `.legs` file. Every list is in file order. */
export interface LegsSyntax {
  readonly sections: readonly Section[];
  readonly tokens: readonly TokenDefinition[];
  readonly modes: readonly ModeDefinition[];
  readonly transitions: readonly Transition[];
  /** Some text could not be read, so a name that seems missing or unused may not be. */
  readonly hasGaps: boolean;
}

export interface Name extends Span {
  readonly text: string;
}

export type SectionKind = 'license' | 'patterns' | 'modes' | 'transitions';

/** Runs from its header to the next. */
export interface Section extends Span {
  readonly kind: SectionKind;
  readonly header: Span;
}

export interface TokenDefinition extends Span {
  readonly name: Name;
  /** Undefined when it has an error. */
  readonly pattern: Pattern | undefined;
  /** Inner sets come before those that hold them. */
  readonly sets: readonly SetExpression[];
}

/** `$Name` or `[...]`. */
export interface SetExpression extends Span {
  readonly chars: CharSet;
  readonly isNested: boolean;
}

export interface ModeDefinition extends Span {
  readonly name: Name;
  readonly kinds: readonly Name[];
}

export interface Transition extends Span {
  readonly from: Name;
  readonly open: Name;
  readonly to: Name;
  readonly close: Name;
  /** Written `from open : to close`, which only the 2019 version reads. */
  readonly isOldForm: boolean;
}
