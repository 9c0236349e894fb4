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
  /** The string after a name in `%type`, which modernc.org's goyacc puts in messages. */
  readonly description?: Token;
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

/** `X?`, `X*`, `X+` or a group, as EBNF has them and Bison does not. */
export interface Repetition extends Span {
  /** A lone symbol is one alternative. */
  readonly alternatives: readonly (readonly (Token | Repetition)[])[];
  readonly suffix: string | undefined;
}

export type Statement = SymbolDeclaration | Setting | Rule;

/** The generator that the file is written for. A POSIX Yacc file is a Bison file. */
export type Flavor = 'bison' | 'byacc' | 'goyacc';

/** Whose rules a file is judged by. */
export interface Reading {
  readonly flavor: Flavor;
  /** The user named byacc or goyacc, so all that it rejects is an error. A detected one may be any of its relatives. */
  readonly isStrict: boolean;
  /** The file has the aliases or descriptions of modernc.org's goyacc, which builds its tables much as Bison does. */
  readonly isForFork: boolean;
}

export interface BisonFile extends Reading {
  readonly text: string;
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
  /** Each has an error. */
  readonly repetitions: readonly Repetition[];
  /** Syntax errors, and remarks on spelling. */
  readonly diagnostics: readonly Diagnostic[];
}

export function isSymbolToken({ kind }: Token): boolean {
  return kind === 'name' || kind === 'character' || kind === 'string';
}

/** The goyacc of golang.org/x/tools. */
export function isPlainGoyacc({ flavor, isForFork }: Reading): boolean {
  return flavor === 'goyacc' && !isForFork;
}

/** A string that goyacc cannot take for a character. */
export function isLongString({ kind, value = '' }: Token): boolean {
  return kind === 'string' && [...value].length > 1;
}

/** The settings with any of these directives, in file order. */
export function settingsOf(file: BisonFile, ...directives: string[]): readonly Setting[] {
  const lists = directives.map((directive) => file.settings.get(directive) ?? []);
  return lists.length === 1 ? lists[0] : lists.flat().sort(byStart);
}
