import type { TargetName } from '../features/generate/generate';

export type { TargetName };

/** A request with `GenerateLexerParameters`. It gives the lexer's `text`, or a `failure`, and writes nothing. */
export const GENERATE_LEXER_REQUEST = 'legwork/generateLexer';

export interface GenerateLexerParameters {
  /** An open `.legs` file. */
  readonly uri: string;
  readonly target: TargetName;
}

export type GenerateLexerResult =
  { readonly text: string } | { readonly failure: string; readonly isWrongKind?: boolean };
