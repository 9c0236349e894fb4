import { once } from '../../collections/memo';
import type { Budget } from '../../text/budget';
import type { Span } from '../../text/span';
import type { Task } from '../../text/task';
import type { CToken } from '../tokenizer';
import { fileBudget } from './action-budget';
import { collectDefinitions, mergeAdjacent, variableNames, type Definitions } from './definitions';
import { scannerCalls, type ScannerCall } from './scanner-calls';

export interface LexerCode {
  readonly text: string;
  /** All code that is no action, without `%{` and `%}`: code blocks, indented lines, the last section. */
  readonly otherCode: readonly Span[];
  readonly actions: readonly Span[];
  readonly modeNames: ReadonlySet<string>;
  /** `INITIAL`, and then the start conditions as declared. A repeated name has a second number. */
  readonly modesByNumber: readonly string[];
  /** Whether RE/flex's `start()`, `push_state()` and the like exist. */
  readonly isReflex: boolean;
}

/** What all actions of a file share. */
export interface FileCode extends Definitions, Pick<LexerCode, 'modeNames' | 'modesByNumber' | 'isReflex'> {
  readonly calls: ReadonlyMap<string, ScannerCall>;
  readonly budget: Budget;
  variables(): ReadonlySet<string>;
  /** The macros and functions that lead to a call of the scanner. No other function is walked for its effects. */
  readonly effectful: ReadonlySet<string>;
}

const TOKENS_PER_PAUSE = 2000;

export function* analyzeFileCode({
  text,
  otherCode,
  actions,
  modeNames,
  modesByNumber,
  isReflex,
}: LexerCode): Task<FileCode> {
  const definitions = collectDefinitions(text, otherCode);
  if (definitions.pieces[0].length > TOKENS_PER_PAUSE) yield;
  const calls = scannerCalls(isReflex);
  const effectful = effectfulNames(definitions, calls);
  const variables = once(() => variableNames(text, [...mergeAdjacent(text, otherCode), ...actions]));
  return {
    ...definitions,
    modeNames,
    modesByNumber,
    isReflex,
    calls,
    effectful,
    budget: fileBudget(),
    variables,
  };
}

function effectfulNames({ macros, functions }: Definitions, calls: FileCode['calls']): Set<string> {
  const effectful = new Set<string>();
  const users = new Map<string, Set<string>>();
  const add = (name: string, body: readonly CToken[]) => {
    for (const { kind, text } of body) {
      if (kind !== 'name') continue;
      // A helper that gives up when memory runs out does not make its callers uncertain.
      if (calls.has(text) && calls.get(text) !== 'abort') effectful.add(name);
      if (macros.has(text) || functions.has(text))
        users.set(text, (users.get(text) ?? new Set<string>()).add(name));
    }
  };
  for (const [name, all] of [...macros, ...functions]) for (const { body } of all) add(name, body);
  for (const name of effectful) for (const user of users.get(name) ?? []) effectful.add(user);
  return effectful;
}
