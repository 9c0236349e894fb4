import type { CodeLanguage } from '../code/literals';
import type { CodeName } from '../code/names';
import type { Span } from '../text/span';

/** What an editor needs of one file, whatever its dialect. It comes from the tree alone, without automata. */
export interface EditingIndex {
  readonly entities: readonly Entity[];
  /** In file order. No two overlap. */
  readonly occurrences: readonly Occurrence[];
  /** In file order. */
  readonly values: readonly ValueReference[];
  readonly outline: readonly OutlineItem[];
  /** The tree's nodes, in no order. */
  readonly regions: readonly Region[];
  /** The embedded code, in file order. */
  readonly code: readonly Span[];
  /** Set on a grammar whose tokens become constants. */
  readonly tokenCode?: TokenCode;
  /**
   * The identifiers in the code that are none of the file's own labels or start conditions, in file order.
   * To save time, it may leave out the pieces of code that are not wanted.
   */
  codeNames(isWanted?: (piece: Span) => boolean): readonly CodeName[];
  contextAt(offset: number): CompletionContext | undefined;
  helpAt(offset: number): Help | undefined;
  /** Why the entity cannot have this name. That another has it is the caller's to check. */
  refuseName(entity: Entity, name: string): string | undefined;
}

export type NameKind = 'token' | 'token-class' | 'nonterminal' | 'label' | 'type' | 'definition' | 'mode';

/** What a completion needs of an entity. */
export interface Name {
  readonly kind: NameKind;
  readonly name: string;
  readonly occurrences: readonly Span[];
  /** With its quotes. */
  alias?: string;
  /** Its type or its pattern. */
  detail?: string;
}

/** Something with a name. It may be used and never defined. */
export interface Entity extends Name {
  /** In file order. */
  readonly occurrences: Occurrence[];
  /** Rules that follow each other are one definition. */
  readonly definitions: Place[];
  isBuiltIn?: boolean;
  /** The path of the included file that defines it. */
  includedFrom?: string;
  /** Why it cannot be renamed. */
  fixedBecause?: string;
}

export interface Place {
  readonly name: Span;
  readonly whole: Span;
}

export interface Occurrence extends Span {
  readonly entity: Entity;
  readonly role: 'definition' | 'declaration' | 'use';
  /**
   * Unless it is the plain name: `alias` is the string, `value` the name in `$name` or a label in an action,
   * `code` a C identifier, and `keyword` a name that is also its own pattern.
   */
  readonly form?: 'alias' | 'value' | 'code' | 'keyword';
}

/** `$2`, `$$`, `@left` or a Lemon label, in an action. */
export interface ValueReference extends Span {
  /** The symbol or mid-rule action that it stands for. */
  readonly target: Span;
  /** Missing for a mid-rule action. */
  readonly symbol: string | undefined;
  readonly label: string | undefined;
  /** From 1. The left side is 0. */
  readonly position: number;
  readonly isNumbered: boolean;
  readonly isLocation: boolean;
  readonly type: string | undefined;
  /** The member of `%union` that holds it. */
  readonly member?: string;
}

export interface OutlineItem extends Place {
  readonly kind: NameKind | 'rule' | 'group';
  readonly title: string;
  readonly detail?: string;
  readonly entity?: Entity;
  readonly children?: readonly OutlineItem[];
}

export interface Region extends Span {
  /** Missing for a node that can be selected but not folded. */
  readonly fold?: 'block' | 'comment';
}

/** How code spells a grammar's tokens. */
export interface TokenCode {
  readonly prefix: string;
  /** They are members of a class, so a bare name is something else. */
  readonly isScoped: boolean;
  /** C, unless it is given. */
  readonly language?: CodeLanguage;
  /** What stands for `yy` in the generator's own names. */
  readonly apiPrefix?: string;
  /** What stands before a symbol's name in the name of its kind. */
  readonly kindPrefix?: string;
  /** Each token has a member of `yylval` with its name. */
  readonly namesMembers?: boolean;
  /** The generator puts a label's value in place of any constant with the label's name. */
  readonly isShadowedByLabels?: boolean;
}

/** What may be written at a place. */
export interface CompletionContext {
  /** The word that the cursor is in. */
  readonly span: Span;
  readonly entities?: readonly Name[];
  /** Whether their aliases may be written too. */
  readonly takesAliases?: boolean;
  readonly words?: readonly Word[];
  /** A token of the grammar, as code spells it or as it follows `make_`. */
  readonly token?: 'constant' | 'made';
  readonly startsRule?: boolean;
  /** The cursor is in a comment, which starts at the start of `span`. */
  readonly isComment?: boolean;
}

export interface Word {
  readonly text: string;
  readonly kind: 'directive' | 'setting' | 'value' | 'set' | NameKind;
  readonly detail?: string;
}

/** What a directive, variable or option does. */
export interface Help extends Span {
  readonly title: string;
  readonly summary: string;
}

/** For a file that is too large to read. Its check says why. */
export const EMPTY_INDEX: EditingIndex = {
  entities: [],
  occurrences: [],
  values: [],
  outline: [],
  regions: [],
  code: [],
  codeNames: () => [],
  contextAt: () => undefined,
  helpAt: () => undefined,
  refuseName: () => undefined,
};
