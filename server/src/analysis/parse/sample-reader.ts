import { basename } from 'node:path';
import { derived } from '../../collections/memo';
import { ParseTable } from '../../grammar/run/parse-table';
import { failure, isFailure, type Failure } from '../../text/failure';
import { LimitExceeded, limitMessage, type Limits } from '../../text/limits';
import type { Task } from '../../text/task';
import { withCommas } from '../../text/wording';
import type { Analysis, GrammarAnalysis } from '../analysis';
import { obstructed } from '../obstacle';
import type { Pair } from '../pair/pair';
import { readTrace } from './debug-trace';
import { DefaultScanner } from './default-scanner';
import { lexSample } from './lexer-tokens';
import { readPrintedTokens, type PrintedTokens } from './printed-tokens';
import type { SampleTokens } from './sample-tokens';
import { readTokenNames } from './token-names';

/** What a sample is parsed with. Without a pair, the default scanner reads it. */
export interface Language {
  readonly grammar: GrammarAnalysis;
  readonly pair?: Pair;
  /** Takes the place of any lexer. */
  readonly printed?: PrintedTokens;
  /** The grammar's actions do not change the lexer, which saves reading all of them. */
  readonly ignoresActions?: boolean;
}

export interface ReadSample {
  readonly text: string;
  readonly table: ParseTable;
  readonly tokens: SampleTokens;
}

export const parseTableOf = derived(
  ({ grammar, tables, limits }: GrammarAnalysis) =>
    grammar && tables && new ParseTable(grammar, tables, limits.parseNodes),
);

export const defaultScannerOf = derived((table: ParseTable) => new DefaultScanner(table));

export function* readSample(language: Language, text: string): Task<ReadSample | Failure> {
  const { grammar, pair, printed, ignoresActions } = language;
  const table = parseTableOf(grammar);
  if (!table) return cannotRun(grammar);
  const tooLong = sizeFailure(text, grammar.limits);
  if (tooLong) return tooLong;
  yield* table.tables.automaton.complete();
  const tokens =
    (yield* readTokenNames(table, text)) ??
    (yield* readTrace(table.grammar, text)) ??
    (printed && (yield* readPrintedTokens(grammar, printed, text))) ??
    (yield* pair
      ? runWithinLimits(lexSample(pair, text, table, ignoresActions))
      : defaultScannerOf(table).scan(text));
  if (isFailure(tokens)) return tokens;
  return tokens ? { text, table, tokens } : cannotRun(pair?.lexer ?? grammar);
}

/** The failure for a sample that passes the limit on its length. */
export function sizeFailure(text: string, { sampleCharacters }: Limits): Failure | undefined {
  if (text.length <= sampleCharacters) return undefined;
  const sentence = `The sample has ${withCommas(text.length)} characters.`;
  return failure(limitMessage(sentence, 'sampleCharacters', sampleCharacters));
}

/** Turns a run that grows too large into a failure. */
export function* runWithinLimits<Result>(run: Task<Result>): Task<Result | Failure> {
  try {
    return yield* run;
  } catch (error) {
    if (!(error instanceof LimitExceeded)) throw error;
    return failure(limitMessage('Parsing the sample takes too many nodes.', error.limit, error.value));
  }
}

export function cannotRun(analysis: Analysis): Failure {
  return obstructed(analysis, `Cannot run ${basename(analysis.file.path)} until its errors are fixed.`);
}
