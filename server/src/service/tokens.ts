import { byteString, TextOffsets } from '../lexer/charset/utf8';
import type { CompiledLexer } from '../lexer/compile';
import { kindName, type Lexer } from '../lexer/lexer';
import { ActionScanner } from '../lexer/run/action-scanner';
import { Scanner } from '../lexer/run/scanner';
import { returnedKind } from '../lexer/token-kind';
import type { LexerAnalysis } from './lexer-analysis';

/** One token in the JSON of `legwork tokens`. Programs rely on every field: see docs/cli.md. */
export interface TokenReport {
  readonly kind: string;
  readonly start: number;
  readonly end: number;
  readonly text: string;
  /** The mode that the token was read in. */
  readonly mode: string;
  /** Its action returns nothing, so no parser sees it. */
  readonly skipped: boolean;
  /** Present when code that was not run could have made the token another. */
  readonly uncertain?: true;
}

/** Lexes lazily, and can be iterated again. Undefined when errors or a limit left no lexer to run. */
export function tokenReports(analysis: LexerAnalysis, input: string): Iterable<TokenReport> | undefined {
  const { compiled, dfas } = analysis;
  const { lexer } = compiled;
  if (dfas && lexer.readsBytes) return { [Symbol.iterator]: () => actionReports(compiled, input) };
  return dfas && { [Symbol.iterator]: () => reports(lexer, new Scanner(lexer, dfas, input), input) };
}

function* reports(lexer: Lexer, scanner: Scanner, input: string): Iterator<TokenReport> {
  while (scanner.next()) {
    const { rule, start, end, frame } = scanner;
    const mode = lexer.modes[frame.mode].name;
    yield { kind: kindName(lexer, rule), start, end, text: input.slice(start, end), mode, skipped: false };
  }
}

function* actionReports(compiled: CompiledLexer, input: string): Iterator<TokenReport> {
  const { lexer } = compiled;
  const bytes = byteString(input);
  const offsets = new TextOffsets(bytes);
  const scanner = new ActionScanner(
    compiled,
    compiled.automata.filter((mode) => mode !== undefined),
    bytes,
  );
  while (scanner.next()) {
    const { token } = scanner.outcome;
    const start = offsets.at(scanner.start);
    const end = offsets.at(scanner.end);
    const isEmpty = scanner.start === scanner.end;
    const name = returnedKind(token, isEmpty ? undefined : bytes.charCodeAt(scanner.start));
    // The later bytes of a split character have no text to show. An empty match counts only for its name.
    if (start === end && !(isEmpty && name !== undefined)) continue;
    yield {
      kind: name ?? kindName(lexer, scanner.rule),
      start,
      end,
      text: input.slice(start, end),
      mode: lexer.modes[scanner.frame.mode].name,
      skipped: token.kind === 'none',
      ...(scanner.isUncertain && { uncertain: true }),
    };
  }
}
