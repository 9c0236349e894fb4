import type { ParserTargetName } from '../analysis/generated-parser';
import type { TargetName } from '../features/generate/generate';

export type { ParserTargetName, TargetName };

/** A request with `GenerateLexerParameters`. It gives a `GeneratedText`, and writes nothing. */
export const GENERATE_LEXER_REQUEST = 'legwork/generateLexer';

export interface GenerateLexerParameters {
  /** An open `.legs` file. */
  readonly uri: string;
  readonly target: TargetName;
}

/** A request with `GenerateParserParameters`. It gives a `GeneratedText` with `remarks`, and writes nothing. */
export const GENERATE_PARSER_REQUEST = 'legwork/generateParser';

export interface GenerateParserParameters {
  /** An open grammar. */
  readonly uri: string;
  readonly target: ParserTargetName;
}

/** A request with `ScaffoldLexerParameters`, for a starting `.legs` lexer. It gives a `GeneratedText`, and writes nothing. */
export const SCAFFOLD_LEXER_REQUEST = 'legwork/scaffoldLexer';

export interface ScaffoldLexerParameters {
  /** An open grammar. */
  readonly uri: string;
  /** Where the lexer will be saved. */
  readonly lexerUri: string;
}

export type GeneratedText =
  | { readonly text: string; readonly remarks?: readonly string[] }
  | { readonly failure: string; readonly isWrongKind?: boolean };
