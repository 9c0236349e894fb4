import type { TargetName } from '../features/generate/generate';

export type { TargetName };

/** A request with `GenerateLexerParameters`. It gives the lexer's `text`, or a `failure`, and writes nothing. */
export const GENERATE_LEXER_REQUEST = 'legwork/generateLexer';

export interface GenerateLexerParameters {
  /** An open `.legs` file. */
  readonly uri: string;
  readonly target: TargetName;
}

/** A request with `ScaffoldLexerParameters`, for a starting `.legs` lexer. It has the same result, and writes nothing. */
export const SCAFFOLD_LEXER_REQUEST = 'legwork/scaffoldLexer';

export interface ScaffoldLexerParameters {
  /** An open grammar. */
  readonly uri: string;
  /** Where the lexer will be saved. */
  readonly lexerUri: string;
}

export type GenerateLexerResult =
  { readonly text: string } | { readonly failure: string; readonly isWrongKind?: boolean };
