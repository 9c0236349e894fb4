import type { Guess } from '../../analysis/parse/guesses';
import { parseSample, type SampleParse } from '../../analysis/parse/parse-sample';
import { tryExamples, type SampleError } from '../../analysis/parse/sample-errors';
import type { Language } from '../../analysis/parse/sample-reader';
import { groupBy } from '../../collections/groups';
import { cheapestTexts } from '../../grammar/cheapest';
import { productionText } from '../../grammar/spelling';
import { isFailure, type Failure } from '../../text/failure';
import type { Span } from '../../text/span';
import type { Task } from '../../text/task';
import type { Expectation } from './sample-folders';

export interface SampleVerdict {
  readonly passed: boolean;
  /** Why it did not pass. */
  readonly message?: string;
  readonly errors: readonly SampleError[];
  /** The productions that it covers. */
  readonly covered: readonly number[];
  readonly guesses: readonly Guess[];
}

/** Something in the grammar's file. */
export interface GrammarRemark {
  readonly text: string;
  readonly span: Span;
}

export interface Coverage {
  /** The rules that some input could use. */
  readonly ruleCount: number;
  readonly uncovered: readonly GrammarRemark[];
}

type Outcome = Exclude<Expectation, 'trees'>;

export function* testSample(language: Language, text: string, expectation: Outcome): Task<SampleVerdict> {
  return verdictOn(language, yield* parseSample(language, text), expectation);
}

/** A sample that is refused, or that sends the parser into a loop, passes neither way. */
export function verdictOn(
  language: Language,
  parse: SampleParse | Failure,
  expectation: Outcome,
): SampleVerdict {
  if (isFailure(parse))
    return { passed: false, message: parse.message, errors: [], covered: [], guesses: [] };
  const { accepted, errors, reduced, guesses } = parse;
  const fault = expectation === 'accept' ? errors.at(0) : errors.find(({ kind }) => kind === 'loop');
  const isWronglyAccepted = accepted && expectation === 'reject';
  const message = isWronglyAccepted
    ? 'The grammar accepts this sample, and should reject it.'
    : fault?.message;
  if (message !== undefined) return { passed: false, message, errors, covered: [], guesses };
  if (expectation === 'accept') return { passed: true, errors, covered: reduced, guesses };
  const needsError = productionsNeedingError(language);
  return {
    passed: true,
    errors,
    covered: reduced.filter((production) => needsError.has(production)),
    guesses,
  };
}

/** For each rule that some verdict rests on, the guess of the first such sample. */
export function firstGuesses(verdicts: readonly SampleVerdict[]): Guess[] {
  const byRule = groupBy(
    verdicts.flatMap(({ guesses }) => guesses),
    ({ rule }) => rule,
  );
  return Array.from(byRule.values(), ([first]) => first);
}

export function coverageOf(
  { grammar: { grammar, shape } }: Language,
  verdicts: readonly SampleVerdict[],
): Coverage {
  if (!grammar || !shape) return { ruleCount: 0, uncovered: [] };
  const covered = new Set(verdicts.flatMap((verdict) => verdict.covered));
  const written = [...grammar.productions.keys()].filter(
    (id) => shape.useful[id] && !grammar.symbols[shape.lhs[id]].role,
  );
  return {
    ruleCount: written.length,
    uncovered: written
      .filter((id) => !covered.has(id))
      .map((id) => ({ text: productionText(grammar, id), span: grammar.productions[id].span })),
  };
}

/** The examples of error messages that the grammar accepts, or whose message another one hides. */
export function* findFaultyExamples(language: Language): Task<GrammarRemark[]> {
  const examples = yield* tryExamples(language);
  return examples.flatMap(({ failure, message, span }) => {
    if (!failure) return { text: 'The grammar accepts this example, so its message is never shown.', span };
    const first = examples.find(
      (other) => other.failure?.state === failure.state && other.failure.token === failure.token,
    );
    if (first?.message === message) return [];
    return {
      text: 'An earlier example fails in the same state on the same token, so this message is never shown.',
      span,
    };
  });
}

/** The productions that only a faulty input reaches: those with `error`, or with a symbol that has no other kind. */
function productionsNeedingError({ grammar: { grammar, shape } }: Language): Set<number> {
  if (!grammar || !shape) return new Set();
  const { cost } = cheapestTexts(shape, (token) => (grammar.symbols[token].role === 'error' ? Infinity : 0));
  const needsError = (id: number) => grammar.productions[id].rhs.some((symbol) => cost[symbol] === Infinity);
  return new Set([...grammar.productions.keys()].filter(needsError));
}
