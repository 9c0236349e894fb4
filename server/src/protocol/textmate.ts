import type { Diagnostic, Range } from 'vscode-languageserver/node';
import type { Destinations, PlannedFile } from '../analysis/textmate/outputs';

/** A request with `WriteTextMateParameters`. It writes the files, and gives a `TextMateResult`. */
export const WRITE_TEXTMATE_REQUEST = 'legwork/writeTextMate';

/** `uri` is an open lexer. Paths are absolute. */
export interface WriteTextMateParameters extends Destinations {
  readonly uri: string;
  readonly scope?: string;
  /** The start condition that a file begins in. */
  readonly start?: string;
}

export type TextMateResult =
  | {
      /** A sentence for the user. */
      readonly failure: string;
      /** Of the error in the lexer that it names. */
      readonly range?: Range;
      /** The editor itself made the work needless, so there is nothing to show. */
      readonly isDropped?: boolean;
    }
  | {
      /** `state` is the one before writing. A `foreign` file was left alone. */
      readonly files: readonly Omit<PlannedFile, 'text'>[];
      readonly summary: string;
      readonly diagnostics: Diagnostic[];
    };
