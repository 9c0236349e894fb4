import { kindName, type Lexer } from '../lexer/lexer';
import { Scanner } from '../lexer/run/scanner';
import type { LexerAnalysis } from './lexer-analysis';

/** One token in the JSON of `legwork tokens`. Programs rely on every field: see docs/cli.md. */
export interface TokenReport {
  readonly kind: string;
  readonly start: number;
  readonly end: number;
  readonly text: string;
  /** The mode that the token was read in. */
  readonly mode: string;
  readonly skipped: boolean;
}

/** Lexes lazily, and can be iterated again. Undefined when errors or a limit left no lexer to run. */
export function tokenReports(analysis: LexerAnalysis, input: string): Iterable<TokenReport> | undefined {
  const { lexer } = analysis.compiled;
  const { dfas } = analysis;
  return dfas && { [Symbol.iterator]: () => reports(lexer, new Scanner(lexer, dfas, input), input) };
}

function* reports(lexer: Lexer, scanner: Scanner, input: string): Iterator<TokenReport> {
  while (scanner.next()) {
    const { rule, start, end, frame } = scanner;
    const mode = lexer.modes[frame.mode].name;
    yield { kind: kindName(lexer, rule), start, end, text: input.slice(start, end), mode, skipped: false };
  }
}
