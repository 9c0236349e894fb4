import { END_OF_INPUT, type ErrorExample, type Grammar, type SymbolId } from '../../grammar/grammar';
import { runGlr, type GlrRun } from '../../grammar/run/glr-run';
import { LrRun } from '../../grammar/run/lr-run';
import type { ParseError } from '../../grammar/run/parse-error';
import { productionText, symbolNames } from '../../grammar/spelling';
import { isFailure } from '../../text/failure';
import { textOf, type Span } from '../../text/span';
import type { Task } from '../../text/task';
import { listed } from '../../text/wording';
import type { SampleRepair } from './sample-repair';
import type { ErrorCause } from './causes/error-cause';
import { quoted } from './quoted';
import { readSample, runWithinLimits, type Language, type ReadSample } from './sample-reader';
import { spanOfToken, tokenAt } from './sample-tokens';

export interface SampleError {
  readonly kind: 'syntax' | 'loop' | 'ambiguity';
  readonly message: string;
  /** In the sample. */
  readonly span: Span;
  /** Exactly the tokens that could come here, as declared. */
  readonly expected: readonly string[];
  /** Where the message does not list them all: the message without its list, and the whole list as it would spell it. */
  readonly apart?: { readonly message: string; readonly expected: readonly string[] };
  /** The index of the token that it starts at. */
  readonly position: number;
  /** The state that found it, numbered as in the generator's report. */
  readonly state?: number;
  /** The productions that loop, or that compete. */
  readonly productions?: readonly number[];
  /** The generated parser would have given up at an earlier error. */
  readonly isPastGenerator?: boolean;
  /** The message starts with the cause and ends with the repair, unless the grammar's author wrote it. */
  readonly cause?: ErrorCause;
  readonly repair?: SampleRepair;
}

export interface TriedExample extends ErrorExample {
  /** Missing if the parser accepts the example. */
  readonly failure?: { readonly state: number; readonly token: SymbolId };
}

const MAX_EXPECTED = 8;

/** The examples in the grammar's comments. They must go through the same kind of run as a sample for their states to compare. */
export function* tryExamples(
  language: Language,
  isGeneralized = language.grammar.grammar?.policy.generalized,
): Task<TriedExample[]> {
  const tried: TriedExample[] = [];
  for (const example of language.grammar.grammar?.errorExamples ?? []) {
    const read = yield* readSample(language, example.input);
    if (isFailure(read)) continue;
    const run = yield* runWithinLimits<GlrRun | LrRun>(
      (isGeneralized ? runGlr : LrRun.parse)(read.table, read.tokens.terminals),
    );
    if (isFailure(run)) continue;
    const first = run.failures.at(0);
    const failure = first && { state: first.state, token: tokenAt(read.tokens, first.position) };
    tried.push({ ...example, failure });
  }
  return tried;
}

export function sampleError(
  { text, table, tokens }: ReadSample,
  { position, state, expected, loop, isPastGenerator }: ParseError,
  examples: readonly TriedExample[],
  { cause, repair }: Pick<SampleError, 'cause' | 'repair'>,
): SampleError {
  const { grammar } = table;
  const span = spanOfToken(tokens, position);
  const token = tokenAt(tokens, position);
  const found =
    token >= 0 ? spoken(grammar, token) : span.start < span.end ? quoted(textOf(text, span)) : 'token';
  const inState = examples.filter(({ failure }) => failure?.state === state);
  const example = inState.find(({ failure }) => failure?.token === token) ?? inState.at(0);
  const words = expectedWords(grammar, expected);
  const list = words.length > 0 ? ` Expected ${listed(words, MAX_EXPECTED, 'or')}.` : '';
  const isListed = !loop && !example && words.length <= MAX_EXPECTED;
  const sentences = (expectation: string) =>
    loop
      ? [
          `The parser would never get past ${found}.`,
          `It loops by ${listed(loop.map((id) => `“${productionText(grammar, id)}”`))}.`,
        ]
      : [
          example ? undefined : cause?.message,
          example?.message ?? `Unexpected ${found}.${expectation}`,
          tokens.doubts.get(position),
          example ? undefined : repair?.sentence,
        ];
  const messageWith = (expectation: string) => sentences(expectation).filter(Boolean).join(' ');
  return {
    kind: loop ? 'loop' : 'syntax',
    message: messageWith(list),
    apart: isListed ? undefined : { message: messageWith(''), expected: words },
    span,
    expected: symbolNames(grammar, expected),
    position,
    state: table.tables.stateNumbers[state],
    productions: loop,
    isPastGenerator,
    cause,
    repair,
  };
}

function expectedWords(grammar: Grammar, expected: readonly SymbolId[]): string[] {
  // Keywords that fall back to an identifier would crowd out the rest.
  const own = expected.filter((token) => !expected.includes(grammar.symbols[token].fallback ?? -1));
  const inOrder = own.toSorted((a, b) => Number(a === END_OF_INPUT) - Number(b === END_OF_INPUT));
  return inOrder.map((token) => spoken(grammar, token));
}

export function spoken({ symbols }: Grammar, token: SymbolId): string {
  return token === END_OF_INPUT ? 'end of input' : (symbols[token].alias ?? symbols[token].name);
}
