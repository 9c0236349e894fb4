import type { TrailingContext } from '../../lexer/lexer';
import type { Pattern } from '../../lexer/pattern';
import type { Span } from '../../text/span';

/** What could be read of a Flex or RE/flex file. Every list is in file order. */
export interface FlexSyntax {
  readonly text: string;
  /** The `%%` lines: none, one or two. */
  readonly separators: Span[];
  readonly options: Option[];
  /** The options that the build's flags stand for. The file's own come after them. */
  readonly flags: readonly Option[];
  readonly definitions: Definition[];
  readonly conditions: ConditionDeclaration[];
  readonly scopes: Scope[];
  readonly rules: RuleSyntax[];
  /** All code that is no action, without `%{` and `%}`. */
  readonly code: Span[];
  /** Comments outside code. */
  readonly comments: Span[];
  /** The file names after RE/flex's `%include`. What such a file declares has the span of its name. */
  readonly includes: Name[];
  /** Some text could not be read, so a name that seems missing or unused may not be. */
  hasGaps: boolean;
  /** The characters above ASCII that the saved file holds as one byte. */
  readonly singleBytes: string;
  hasLatin1Patterns?: boolean;
}

export interface Name extends Span {
  readonly text: string;
}

export interface Option extends Span {
  /** The name without `no`. Words are joined by `-` where the generator also takes `_`. */
  readonly name: string;
  readonly isOn: boolean;
  readonly value?: Name;
  /** The flag that gives it, as written. It then stands at the file's start. */
  readonly flag?: string;
}

export interface Definition extends Span {
  readonly name: Name;
  readonly body: Name;
  /** The names in its `{...}`. */
  readonly uses: readonly Name[];
  /** RE/flex reads a definition where it stands. To Flex it is text, which only a use gives a meaning. */
  readonly pattern?: Pattern;
  /** The path of the included file that holds it. */
  readonly includedFrom?: string;
}

export interface ConditionDeclaration {
  readonly name: Name;
  readonly isExclusive: boolean;
  readonly includedFrom?: string;
}

/** `<A,B>` */
export interface ConditionList extends Span {
  /** `*` is a name here. RE/flex's `^A` takes A out of the enclosing scope. */
  readonly names: readonly (Name & { readonly isRemoved?: boolean })[];
}

/** `<A,B>{ ... }` */
export interface Scope {
  readonly start: number;
  end: number;
  readonly conditions: ConditionList | undefined;
  readonly parent: Scope | undefined;
}

/** A rule spans from its start conditions to the end of its action. */
export interface RuleSyntax extends Span {
  readonly conditions: ConditionList | undefined;
  readonly scope: Scope | undefined;
  readonly patternSpan: Span;
  /** A pattern with an error is undefined. */
  readonly pattern: RulePattern | 'end-of-file' | undefined;
  /** The names in the pattern's `{...}`. */
  readonly uses: readonly Name[];
  readonly action: Span;
  /** The action is `|`: that of the next rule. */
  readonly sharesAction: boolean;
  /** Flex sees the word REJECT in the action. */
  readonly namesReject: boolean;
}

/** A pattern with its definitions expanded. The fields are those of a neutral rule. */
export interface RulePattern {
  readonly pattern: Pattern;
  readonly needsLineStart?: boolean;
  readonly trailingContext?: TrailingContext;
  readonly isIgnored?: boolean;
  readonly approximation?: string;
  /** RE/flex's anchors in it, as written. */
  readonly anchors?: readonly string[];
}

export function emptySyntax(text: string, singleBytes = '', flags: readonly Option[] = []): FlexSyntax {
  return {
    text,
    singleBytes,
    separators: [],
    options: [],
    flags,
    definitions: [],
    conditions: [],
    scopes: [],
    rules: [],
    code: [],
    comments: [],
    includes: [],
    hasGaps: false,
  };
}

/** The last setting of an option, under any of its names. */
export function findOption({ options, flags }: FlexSyntax, ...names: string[]): Option | undefined {
  const isNamed = ({ name }: Option) => names.includes(name);
  return options.findLast(isNamed) ?? flags.findLast(isNamed);
}

export function listedConditions({ scopes, rules }: FlexSyntax): Name[] {
  return [...scopes, ...rules].flatMap(({ conditions }) => conditions?.names ?? []);
}
