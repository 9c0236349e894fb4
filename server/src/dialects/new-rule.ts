export type TokenClass = 'identifier' | 'integer' | 'real' | 'string';

/** A lexer rule to write, for a token of the grammar. It matches any of its texts and classes. */
export interface NewRule {
  /** As the grammar declares it: `IF` or `'+'`. */
  readonly name: string;
  /** What code puts before the name. */
  readonly prefix: string;
  readonly type: string | undefined;
  readonly texts: readonly string[];
  readonly classes: readonly TokenClass[];
  /** Unless it is the start mode. */
  readonly mode: string | undefined;
  /** The rule that now takes its text, or the start of it. */
  readonly above: number | undefined;
}
