import type { CodeLanguage } from '../../code/literals';
import type { Diagnostic } from '../../text/diagnostic';
import { byStart, type Span } from '../../text/span';

export type TokenKind =
  | 'name'
  /** A name that a colon follows. */
  | 'rule-name'
  | 'character'
  | 'string'
  /** `_("text")` */
  | 'translated-string'
  | 'integer'
  | 'tag'
  /** `<*>` or `<>` */
  | 'default-tag'
  /** `[name]` */
  | 'label'
  | 'directive'
  | 'code'
  | 'predicate'
  | 'prologue'
  | 'epilogue'
  | '%%'
  | ':'
  | '|'
  | ';'
  | '='
  /** Text whose error is already reported. */
  | 'invalid'
  | 'end';

export interface Token extends Span {
  readonly kind: TokenKind;
  /**
   * A directive in today's spelling; a tag or label without its brackets; a literal as written, with its
   * quotes. Empty for code, which stays in the file's text.
   */
  readonly text: string;
  /** A literal's text, with its escapes decoded. */
  readonly value?: string;
  /** Each `$` and `@` of code outside its strings and comments, by its distance from the token's start. */
  readonly sigils?: readonly number[];
}

export interface DeclaredSymbol {
  readonly symbol: Token;
  readonly tag: Token | undefined;
  readonly number: Token | undefined;
  readonly alias: Token | undefined;
}

/** `%token`, `%nterm`, `%type` or a precedence declaration. */
export interface SymbolDeclaration extends Span {
  readonly kind: 'symbols';
  readonly directive: Token;
  readonly symbols: readonly DeclaredSymbol[];
}

/** Any other declaration, such as `%define lr.type ielr`. A prologue is its own `directive`. */
export interface Setting extends Span {
  readonly kind: 'setting';
  readonly directive: Token;
  readonly operands: readonly Token[];
}

export interface SymbolPart {
  readonly kind: 'symbol';
  readonly token: Token;
  readonly label: Token | undefined;
}

export interface ActionPart {
  readonly kind: 'action';
  /** Code or a predicate. */
  readonly token: Token;
  readonly label: Token | undefined;
  readonly tag: Token | undefined;
}

/** `%empty`, `%prec`, `%dprec`, `%merge`, `%expect` or `%expect-rr`. */
export interface ModifierPart {
  readonly kind: 'modifier';
  readonly token: Token;
  readonly operand: Token | undefined;
}

export type Part = SymbolPart | ActionPart | ModifierPart;

/** The span of an alternative starts at its opener, so it is never empty. */
export interface Alternative extends Span {
  /** The `:` or `|` before it. */
  readonly opener: Token;
  readonly parts: readonly Part[];
}

export interface Rule extends Span {
  readonly kind: 'rule';
  readonly name: Token;
  readonly label: Token | undefined;
  readonly alternatives: readonly Alternative[];
}

export type Statement = SymbolDeclaration | Setting | Rule;

/** The generator that the file is written for. A POSIX Yacc file is a Bison file. */
export type Flavor = 'bison' | 'byacc' | 'goyacc';

export interface BisonFile {
  readonly text: string;
  readonly flavor: Flavor;
  readonly language: CodeLanguage;
  readonly statements: readonly Statement[];
  /** The statements that are settings, by directive. */
  readonly settings: ReadonlyMap<string, readonly Setting[]>;
  /** Each `%%`. */
  readonly separators: readonly Token[];
  readonly epilogue: Token | undefined;
  readonly comments: readonly Span[];
  /** Character literals above ASCII, which only the file's encoding can judge. */
  readonly highCharacters: readonly Span[];
  /** Syntax errors, and remarks on spelling. */
  readonly diagnostics: readonly Diagnostic[];
}

export function isSymbolToken({ kind }: Token): boolean {
  return kind === 'name' || kind === 'character' || kind === 'string';
}

/** The settings with any of these directives, in file order. */
export function settingsOf(file: BisonFile, ...directives: string[]): readonly Setting[] {
  const lists = directives.map((directive) => file.settings.get(directive) ?? []);
  return lists.length === 1 ? lists[0] : lists.flat().sort(byStart);
}
