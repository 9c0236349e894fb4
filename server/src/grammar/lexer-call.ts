/** How a generated parser in C gets its tokens. */
export interface LexerCall {
  /** The file that defines the tokens' names, without its folder. */
  readonly header: string;
  /** What stands for `yy` in the names of functions and variables. */
  readonly prefix: string;
  /** What stands for `YY` in the names of types. Missing if the header has no type for values. */
  readonly typePrefix?: string;
  /** The parser passes the places for the value and the location. Otherwise they are global variables. */
  readonly isPure?: boolean;
  readonly hasLocations?: boolean;
  /** The declarations of the parameters that follow those. */
  readonly parameters: readonly string[];
  /** An expression for a token that the grammar lacks. */
  readonly unknownToken: string;
  /** The tokens' codes are their symbol numbers. */
  readonly hasRawTokens?: boolean;
}
