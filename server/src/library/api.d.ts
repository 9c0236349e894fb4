// The package's types, shipped as they are. Programs rely on all of this: see docs/library.md.

/** Gives one entry of `legwork check --format json`. Faults in the file are diagnostics, never exceptions. */
export function check(request: Request & Paired & { explain?: boolean }): Promise<FileReport>;

/** Splits `input` as a lexer does. Gives what `legwork tokens --format json` prints. */
export function tokens(request: Request & { input: string }): Promise<{ tokens: Token[] }>;

/** Parses `input` with a grammar. Gives what `legwork parse --format json` prints. */
export function parse(
  request: Request & Paired & { input: string; all?: boolean; start?: string },
): Promise<ParseReport>;

/** Gives the TextMate grammar that `legwork textmate` prints for a lexer. */
export function textmate(request: Request & { scope?: string; start?: string }): Promise<TextMateGrammar>;

/** Gives the text that `legwork format` would write. */
export function format(request: Request): Promise<string>;

export interface File {
  /** Its ending helps to detect the dialect. The file need not exist. */
  path: string;
  text: string;
}

export interface Request extends File {
  /** As `--dialect`. */
  dialect?: string;
  /** As `-D`. */
  defines?: readonly string[];
  /** Gives the text at an absolute path: a partner, an included file or `legwork.json`. It may throw for a missing one. */
  readFile?(path: string): string | undefined;
  /** Gives the names in a folder, so that a partner can be found there. */
  readDirectory?(path: string): readonly string[];
}

export interface Paired {
  /** A grammar's lexer, in place of one that would be found. */
  lexer?: File;
}

/** Lines and characters count from 0, and characters are UTF-16 units. */
export interface Range {
  start: { line: number; character: number };
  end: { line: number; character: number };
}

export interface FileReport {
  path: string;
  dialect: string;
  stats: { states?: number; shiftReduce?: number; reduceReduce?: number; shiftShift?: number };
  diagnostics: readonly Diagnostic[];
  class?: string;
  conflicts?: readonly Conflict[];
}

export interface Diagnostic {
  code: string;
  severity: 'error' | 'warning' | 'info' | 'hint';
  message: string;
  range: Range;
  related: readonly { path: string; range: Range; message: string }[];
}

/** The optional fields come with `explain`. */
export interface Conflict {
  kind: 'shift-reduce' | 'reduce-reduce' | 'shift-shift';
  state: number;
  token: string;
  verdict?: 'ambiguous' | 'lalr-only' | 'undecided';
  /** This many tokens of lookahead would settle it. */
  lookahead?: number;
  /** An input of the grammar that the default choice makes the parser reject. */
  rejects?: string;
  derivations?: readonly Derivation[];
  examples?: readonly string[];
  /** Each example within a whole input. */
  inputs?: readonly string[];
  allowedByPrecedence?: boolean;
  cause?: string;
  unexplained?: string;
}

export interface Derivation {
  symbol: string;
  production?: number;
  children?: readonly Derivation[];
}

export interface Token {
  kind: string;
  start: number;
  end: number;
  text: string;
  mode: string;
  skipped: boolean;
  uncertain?: true;
}

export interface ParseReport {
  accepted: boolean;
  maxStackDepth: number;
  errors: readonly ParseError[];
  tree: Node;
  parseCount?: number | 'infinity';
  parseCountIsLowerBound?: true;
  trees?: readonly Node[];
  /** The verdict rests on `guesses`. */
  uncertain?: true;
  guesses?: readonly Guess[];
}

/** A rule of the lexer whose action Legwork cannot follow. `sampleRange` is its first token in the input. */
export interface Guess {
  message: string;
  rule: string;
  path: string;
  range: Range;
  count: number;
  sampleRange: Range;
  /** States the guess, directly above the rule. */
  comment?: string;
}

export interface ParseError {
  kind: 'syntax' | 'loop' | 'ambiguity';
  message: string;
  range: Range;
  expected: readonly string[];
  state?: number;
  /** Where the grammar or the lexer is the likelier culprit. `path` and `range` are those of its rule. */
  cause?: { kind: string; message: string; path?: string; range?: Range };
  repair?: {
    cost: number;
    /** In UTF-16 offsets of the input, in its order. */
    edits: readonly { start: number; end: number; text: string }[];
    range: Range;
    deleted: number;
    insert: readonly string[];
    tokens: readonly string[];
  };
}

/** A leaf has `text`, and any other node `children`. The root of an `incomplete` tree has no offsets. */
export interface Node {
  symbol: string;
  start?: number;
  end?: number;
  text?: string;
  children?: readonly Node[];
  incomplete?: true;
  /** A token that a repair put in. It has no text. */
  inserted?: true;
}

export interface TextMateGrammar {
  scopeName: string;
  [key: string]: unknown;
}
