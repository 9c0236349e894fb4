import type { Budget } from '../../text/budget';
import type { Span } from '../../text/span';
import type { CToken } from '../tokenizer';
import { fileBudget } from './action-budget';
import { joinNeighbours, readDefinitions, variableNames, type Definitions } from './definitions';
import { scannerCalls, type ScannerCall } from './scanner-calls';

export interface LexerCode {
  readonly text: string;
  /** All code that is no action, without `%{` and `%}`: code blocks, indented lines, the last section. */
  readonly otherCode: readonly Span[];
  readonly actions: readonly Span[];
  /** The start conditions that the file declares. */
  readonly modeNames: ReadonlySet<string>;
  /** Whether RE/flex's `start()`, `push_state()` and the like exist. */
  readonly isReflex: boolean;
}

/** What all actions of a file share. */
export interface FileCode extends Definitions, Pick<LexerCode, 'modeNames' | 'isReflex'> {
  readonly calls: ReadonlyMap<string, ScannerCall>;
  readonly budget: Budget;
  readonly variables: ReadonlySet<string>;
  /** The macros and functions that lead to a call of the scanner. No other function is walked for its effects. */
  readonly steering: ReadonlySet<string>;
}

export function readFileCode({ text, otherCode, actions, modeNames, isReflex }: LexerCode): FileCode {
  const definitions = readDefinitions(text, otherCode);
  const calls = scannerCalls(isReflex);
  const steering = steeringNames(definitions, calls);
  return {
    ...definitions,
    modeNames,
    isReflex,
    calls,
    steering,
    budget: fileBudget(),
    variables: variableNames(text, [...joinNeighbours(text, otherCode), ...actions]),
  };
}

function steeringNames({ macros, functions }: Definitions, calls: FileCode['calls']): Set<string> {
  const steering = new Set<string>();
  const users = new Map<string, Set<string>>();
  const add = (name: string, body: readonly CToken[]) => {
    for (const { kind, text } of body) {
      if (kind !== 'name') continue;
      // A helper that gives up when memory runs out does not make its callers uncertain.
      if (calls.has(text) && calls.get(text) !== 'abort') steering.add(name);
      if (macros.has(text) || functions.has(text))
        users.set(text, (users.get(text) ?? new Set<string>()).add(name));
    }
  };
  for (const [name, all] of [...macros, ...functions]) for (const { body } of all) add(name, body);
  for (const name of steering) for (const user of users.get(name) ?? []) steering.add(user);
  return steering;
}
