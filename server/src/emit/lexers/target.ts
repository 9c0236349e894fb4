import type { LexerTables } from './tables';

/** A language that lexers can be generated in. */
export interface Target {
  /** Starts a comment that runs to the end of its line. */
  readonly lineComment: string;
  /** All of the file after its opening comment. */
  write(tables: LexerTables): string;
}
