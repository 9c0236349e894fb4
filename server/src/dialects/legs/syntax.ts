import type { CharSet } from '../../lexer/charset/charset';
import type { Pattern } from '../../lexer/pattern';
import type { Span } from '../../text/span';

/** What could be read of a `.legs` file. Every list is in file order. */
export interface LegsSyntax {
  readonly text: string;
  readonly sections: readonly Section[];
  readonly tokens: readonly TokenDefinition[];
  /** `$name: pattern`, or the template `$name($a, $b): pattern`. */
  readonly fragments: readonly Definition[];
  readonly modes: readonly ModeDefinition[];
  readonly transitions: readonly Transition[];
  /** The lines of `# Indentation`. */
  readonly settings: readonly Setting[];
  /** Some text could not be read, so a name that seems missing or unused may not be. */
  readonly hasGaps: boolean;
  /** The file has a form that only Legwork reads. */
  readonly hasAdditions: boolean;
}

export interface Name extends Span {
  readonly text: string;
}

export type SectionKind = 'license' | 'patterns' | 'modes' | 'transitions' | 'indentation';

/** A section spans from its header to the next. */
export interface Section extends Span {
  readonly kind: SectionKind;
  readonly header: Span;
}

export interface Definition extends Span {
  /** The name without the `$` of a fragment. */
  readonly name: Name;
  /** Only a template has parameters. */
  readonly parameters?: readonly Name[];
  /** A body with a syntax error is undefined. */
  readonly body: Expression | undefined;
  /** The sets whose members are all known without expansion. Inner sets come before those that hold them. */
  readonly sets: readonly SetExpression[];
  readonly uses: readonly Use[];
  readonly parameterUses: readonly ParameterUse[];
}

export interface TokenDefinition extends Definition {
  /** Where the pattern starts. Missing for a keyword. */
  readonly patternStart?: number;
  /** All of `$priority(n)`. */
  readonly priority?: Span & { readonly value: number };
}

/** A pattern before expansion. All that Legs itself can read is `fixed`. */
export type Expression =
  | { readonly kind: 'fixed'; readonly pattern: Pattern }
  | { readonly kind: 'sequence' | 'choice'; readonly parts: readonly Expression[] }
  | { readonly kind: 'repeat'; readonly body: Expression; readonly min: number; readonly max: number }
  | { readonly kind: 'set'; readonly groups: readonly SetGroup[] }
  | Use
  | ParameterUse;

/** Neighbours in a set, with the operator that joins them to all before. */
export interface SetGroup {
  readonly operation: (before: CharSet, members: CharSet) => CharSet;
  readonly members: readonly SetMember[];
}

export interface SetMember extends Span {
  readonly value: Expression;
}

/** `$name` or `$name(a, b)`, for a fragment, a template, an operator or a token. */
export interface Use extends Span {
  readonly kind: 'use';
  readonly name: Name;
  readonly args: readonly Expression[];
}

export interface ParameterUse extends Span {
  readonly kind: 'parameter';
  readonly name: Name;
  readonly index: number;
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

/** `key: value value`. */
export interface Setting extends Span {
  readonly key: Name;
  readonly values: readonly Name[];
}

export interface Transition extends Span {
  readonly from: Name;
  readonly open: Name;
  readonly to: Name;
  readonly close: Name;
  /** Written `from open : to close`, which only the 2019 version reads. */
  readonly isOldForm: boolean;
}
