import { codeRunner, EndlessCode } from '../code/evaluation/runner';
import { inputBytes, TextOffsets } from '../lexer/charset/utf8';
import type { CompiledLexer } from '../lexer/compile';
import type { TokenDfa } from '../lexer/dfa/dfa';
import { INVALID, kindName, type Lexer } from '../lexer/lexer';
import type { CodeRunner, CodeContext } from '../lexer/program';
import { ActionScanner } from '../lexer/run/action-scanner';
import { IndentationScanner } from '../lexer/run/indentation-scanner';
import { Scanner, type Frame } from '../lexer/run/scanner';
import { returnedKind } from '../lexer/token-kind';
import type { Span } from '../text/span';
import type { LexerAnalysis } from './analysis';

/** Where a token's last match began, which is enough to run it again. */
export interface MatchOrigin {
  /** A rule, `INVALID` or `INCOMPLETE`. */
  readonly rule: number;
  readonly frame: Frame;
  /** In what the lexer reads: bytes, or UTF-16 units. */
  readonly matchStart: number;
  readonly atLineStart: boolean;
}

export interface LexedToken extends MatchOrigin, Span {
  readonly kind: string;
  readonly isSkipped: boolean;
  readonly isUncertain: boolean;
  /** Its action tells the parser that the input has ended. */
  readonly endsInput?: boolean;
  /** Present on an invalid token that takes the rest of the text, because code does not end. */
  readonly failure?: EndlessCode;
}

/** One token in the JSON of `legwork tokens`. Programs rely on every field: see docs/cli.md. */
export interface TokenReport {
  readonly kind: string;
  readonly start: number;
  readonly end: number;
  readonly text: string;
  /** The mode that the token was read in. */
  readonly mode: string;
  /** Its action returns nothing, or a comment says to skip it, so no parser sees it. */
  readonly skipped: boolean;
  /** Present when an unknown value could have made the token another. */
  readonly uncertain?: true;
}

/** Lexes lazily, and can be iterated again. Undefined when errors or a limit left no lexer to run. */
export function lexedTokens(
  analysis: LexerAnalysis,
  input: string,
  codeContext = analysis.version.options.codeContext,
): Iterable<LexedToken> | undefined {
  const { compiled, dfas } = analysis;
  const { lexer } = compiled;
  if (dfas && lexer.readsBytes)
    return {
      [Symbol.iterator]: () =>
        actionTokens(compiled.lexer, evaluatingScanner(compiled, input, codeContext), input),
    };
  return dfas && { [Symbol.iterator]: () => plainTokens(lexer, plainScanner(lexer, dfas, input)) };
}

/** The tokens of an input, in the form that is printed. */
export function tokenReports(
  analysis: LexerAnalysis,
  input: string,
  codeContext?: CodeContext,
): Iterable<TokenReport> | undefined {
  const tokens = lexedTokens(analysis, input, codeContext);
  return tokens && { [Symbol.iterator]: () => reports(analysis.compiled.lexer, tokens, input) };
}

export function* reports(lexer: Lexer, tokens: Iterable<LexedToken>, input: string): Generator<TokenReport> {
  for (const token of tokens) {
    if (token.failure) throw token.failure;
    yield reportOf(lexer, token, input);
  }
}

export function reportOf({ modes }: Lexer, token: LexedToken, input: string): TokenReport {
  const { kind, start, end, frame, isSkipped, isUncertain } = token;
  const text = input.slice(start, end);
  const mode = modes[frame.mode].name;
  // Copying the object to add a field would take several times as long.
  return isUncertain
    ? { kind, start, end, text, mode, skipped: isSkipped, uncertain: true }
    : { kind, start, end, text, mode, skipped: isSkipped };
}

function plainScanner(lexer: Lexer, dfas: readonly TokenDfa[], input: string): Scanner | IndentationScanner {
  const scanner = new Scanner(lexer, dfas, input);
  return lexer.indentation ? new IndentationScanner(scanner, lexer.indentation, input) : scanner;
}

function* plainTokens(lexer: Lexer, scanner: Scanner | IndentationScanner): Iterator<LexedToken> {
  while (scanner.next()) {
    const { rule, start, end, frame } = scanner;
    const isSkipped = rule >= 0 && lexer.rules[rule].isSkipped === true;
    yield {
      kind: kindName(lexer, rule),
      start,
      end,
      isSkipped,
      isUncertain: false,
      rule,
      frame,
      matchStart: start,
      atLineStart: false,
    };
  }
}

/** A scan that reads nothing ahead, so that a grammar's actions can change the lexer between tokens. */
export interface TokenStream {
  next(): LexedToken | undefined;
  /** Whether the C of a grammar's action can change what the lexer does. */
  affects(code: string): boolean;
  run(code: string): void;
}

/** Undefined unless the lexer can run and has actions. */
export function tokenStream(
  { compiled, dfas, version }: LexerAnalysis,
  input: string,
  codeContext = version.options.codeContext,
): TokenStream | undefined {
  if (!dfas || !compiled.lexer.readsBytes) return undefined;
  const scanner = evaluatingScanner(compiled, input, codeContext);
  const tokens = actionTokens(compiled.lexer, scanner, input);
  return {
    next: () => tokens.next().value,
    affects: (code) => scanner.isAffectedBy(code),
    run: (code) => scanner.runGrammarCode(code),
  };
}

/** Without `code` it only reads the actions, as a TextMate grammar must. */
export function actionScanner(compiled: CompiledLexer, bytes: string, code?: CodeRunner): ActionScanner {
  const automata = compiled.automata.filter((mode) => mode !== undefined);
  return new ActionScanner(compiled, automata, bytes, code);
}

function evaluatingScanner(compiled: CompiledLexer, input: string, codeContext?: CodeContext): ActionScanner {
  return actionScanner(compiled, inputBytes(compiled.lexer, input), codeRunner(compiled.lexer, codeContext));
}

function* actionTokens(lexer: Lexer, scanner: ActionScanner, input: string): Iterator<LexedToken, undefined> {
  const offsets = scanner.bytes.length === input.length ? undefined : new TextOffsets(scanner.bytes);
  // Each token starts where the last ended, also if an action went back further or pushed text in.
  for (let to = 0; ;) {
    try {
      if (!scanner.next()) return;
    } catch (failure) {
      if (!(failure instanceof EndlessCode)) throw failure;
      const place = { start: offsets?.at(to) ?? to, end: input.length, matchStart: to, atLineStart: false };
      yield {
        ...place,
        kind: 'invalid',
        rule: INVALID,
        frame: scanner.frame,
        isSkipped: false,
        isUncertain: false,
        failure,
      };
      return;
    }
    const { outcome, rule, frame, isUncertain, matchedAtLineStart: atLineStart } = scanner;
    const from = to;
    to = Math.max(from, scanner.originalOffset(scanner.end));
    const start = offsets?.at(from) ?? from;
    const end = offsets?.at(to) ?? to;
    const name = returnedKind(
      outcome.token,
      scanner.start === scanner.end ? undefined : scanner.bytes.charCodeAt(scanner.start),
    );
    // The later bytes of a split character have no text to show. An empty match counts only for its name.
    if (start === end && !(from === to && name !== undefined)) continue;
    yield {
      kind: name ?? kindName(lexer, rule),
      start,
      end,
      isSkipped: outcome.token.kind === 'none',
      isUncertain,
      endsInput: outcome.token.kind === 'end' && !outcome.aborts,
      rule,
      frame,
      matchStart: scanner.originalOffset(scanner.matchStart),
      atLineStart,
    };
  }
}
