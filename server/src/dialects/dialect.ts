import type { Diagnostic } from '../text/diagnostic';
import type { Limits } from '../text/limits';
import type { SourceFile } from '../text/source-file';
import type { Span } from '../text/span';
import type { Task } from '../text/task';
import type { Build, CommandLine } from './build';
import type { EditingIndex } from './editing';
import type { Layout } from './format/layout';
import type { LoweredGrammar, LoweredLexer } from './lowered';
import type { GrammarSketch, LexerSketch } from './sketch';

export type FileKind = 'grammar' | 'lexer';

/** All that Legwork knows of one generator's files. A part that a dialect lacks is absent, never taken from another. */
export type Dialect = GrammarDialect | LexerDialect;

interface DialectParts {
  /** As users write it in `--dialect` and read it in JSON. */
  readonly name: string;
  readonly language: EditorLanguage;
  /** Recognises a file of this dialect, or of a close relative. `language` is what the file's ending says. */
  detect?(text: string, language: EditorLanguage): Dialect | undefined;
  /** Absent when Legwork itself generates the code. */
  readonly generator?: GeneratorTraits;
  /** How a line in `builds` calls the generator. */
  readonly commandLine?: CommandLine;
  /** A CR without an LF ends a line. */
  readonly endsLinesAtCr?: boolean;
  /** Snippets that start a whole file, in VS Code's format, since the extension offers them too. */
  readonly templates?: Record<string, { prefix: string; description: string; body: string[] }>;
  /** Tolerates any error, and throws `LimitExceeded`. `previous` is the tree of an earlier version of the file. */
  parse(file: SourceFile, options: SyntaxOptions, previous?: Tree): Task<Tree>;
}

export interface GrammarDialect extends DialectParts {
  readonly kind: 'grammar';
  /** One rule holds several alternatives. Otherwise each alternative is a rule of its own. */
  readonly groupsAlternatives?: boolean;
  sketch(file: SourceFile): GrammarSketch;
  /** A snippet for a rule with two alternatives, of which the first may be empty. `$1` repeats its name. */
  ruleSnippet?(name: string, first: string, second: string): string;
}

export interface LexerDialect extends DialectParts {
  readonly kind: 'lexer';
  /** Code returns the tokens. Otherwise each rule declares a token, which pairs with a grammar's in any letter case. */
  readonly hasActions: boolean;
  sketch(file: SourceFile): LexerSketch;
}

/** An editor's language. Several dialects may share one, and the registry's first of them is its default. */
export interface EditorLanguage {
  readonly ids: readonly string[];
  /** The usual one first. */
  readonly extensions: readonly string[];
  readonly kind: FileKind;
  /** No editor picks this language for another language's ending, so there it is the user's choice, and wins. */
  readonly overridesEnding?: boolean;
  /** For a file whose ending says nothing. */
  recognizes(text: string): boolean;
  /** Names another tool's language that shares an ending with this one, if the text is in it. */
  foreignLanguage?(text: string): string | undefined;
}

/** What the way that a file is saved means to the generator. */
export interface GeneratorTraits {
  readonly name: string;
  /** It decodes a file by its byte-order mark. */
  readonly readsMarks?: boolean;
  readonly needsValidUtf8?: boolean;
  /** Line ends matter outside comments too. */
  readonly readsLines?: boolean;
}

export interface SyntaxOptions {
  readonly limits: Limits;
  /** The names that conditionals take as defined, by the settings or by the build. */
  readonly defines: readonly string[];
  /** Present when the user has said how the file is built. It is then this dialect's generator that runs. */
  readonly build?: Build;
  /** The settings' defines with their values, such as `lr.type=ielr`. */
  readonly variables?: readonly string[];
  /** The oldest Bison that the project is built with. */
  readonly bisonVersion?: string;
  /** Gives the text of an included file. The path is already joined to the including file's folder. */
  readonly readFile?: (path: string) => string | undefined;
}

/** One parsed text. Its version calls `lower` and `index` at most once each. Both may throw `LimitExceeded`. */
export interface Tree {
  /** Runs the dialect's own checks, and gives the neutral model. */
  lower(): Task<LoweredGrammar | LoweredLexer>;
  index(): Task<EditingIndex>;
  /** Gives the first syntax error instead, if there is one. */
  layOut?(): Task<Layout> | Diagnostic;
  /** Without it, only the placeholders of a `.in` file are passed over. */
  readonly surface?: Surface;
  /** Why the text can be navigated but not checked. */
  readonly unchecked?: Diagnostic;
}

/** What the parser alone can tell of a text. */
export interface Surface {
  readonly errors: readonly Diagnostic[];
  /** The code and the comments, in any order. */
  opaque(): readonly Span[];
}

/** A lexer whose rules are its tokens. */
export function declaresTokens(dialect: Dialect): boolean {
  return dialect.kind === 'lexer' && !dialect.hasActions;
}

export function isDialect(found: Dialect | Diagnostic): found is Dialect {
  return 'language' in found;
}
