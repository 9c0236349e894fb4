import type { Owner } from '../collections/memo';

/** A Flex file's code, as text for the evaluator. */
export interface LexerSource extends Owner {
  /** The code before the first `%%`. */
  readonly definitions: readonly string[];
  /** The code between that and the first rule, which runs whenever the scanner is called. */
  readonly entry: readonly string[];
  /** By rule, with `|` followed. */
  readonly actions: readonly string[];
  /** The code after the second `%%`. */
  readonly epilogue: readonly string[];
  /** The options `prefix`, `extra-type` and `yyclass`. */
  readonly prefix?: string;
  readonly extraType?: string;
  readonly className?: string;
  /** What comments say that unknown variables, fields and calls come to, by name. */
  readonly givenValues: ReadonlyMap<string, string>;
}
