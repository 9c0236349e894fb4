import type { Task } from './task';
import { withCommas } from './wording';

/** The name of the file that holds a project's settings. */
export const PROJECT_FILE = 'legwork.json';

/** Sizes past which Legwork stops instead of hanging. They count things, and seconds only for another program. */
export const DEFAULT_LIMITS = {
  /** UTF-16 units of a grammar or a lexer. */
  fileCharacters: 10_000_000,
  /** Words and marks of a grammar or a lexer. */
  fileWords: 1_000_000,
  /** Rules of a grammar, counting each alternative, or of a lexer. */
  rules: 200_000,
  /** Tokens and nonterminals of a grammar. Several tables grow with their square. */
  grammarSymbols: 40_000,
  /** States of one LR automaton. */
  parserStates: 200_000,
  /** Transitions of one LR automaton. */
  parserTransitions: 20_000_000,
  /** Actions that compete with another for a state and token, before precedence. */
  competingActions: 1_000_000,
  /** Attempts in the search for one conflict's ambiguous example. */
  searchSteps: 100_000,
  /** Steps to explain all the conflicts of a grammar in one report. */
  explanationSteps: 5_000_000,
  /** Nodes of a tree in a conflict's example. */
  exampleNodes: 1000,
  /** Steps to try the fixes or the refactoring of a grammar that one request offers. */
  fixSteps: 20_000_000,
  /** Steps to compare two versions of a file, or to find a grammar's sentences. */
  inputSteps: 10_000_000,
  /** Rules, definitions, modes, scopes and transitions of a lexer, together. */
  lexerEntries: 50_000,
  /** States of one mode's DFA, before it is minimized. */
  lexerStates: 100_000,
  /** Groups and sets inside one another in a pattern. */
  patternNesting: 500,
  /** Parts of a pattern. In Legs, with its templates, fragments and counted repeats written out. */
  patternParts: 100_000,
  /** Steps to expand all the templates, operators and sets of a Legs file. */
  expansionSteps: 500_000,
  /** States of the automaton for one use of an operator such as `$and`. */
  operatorStates: 10_000,
  /** Bytes that the definitions and classes of a Flex or RE/flex file expand to. */
  expandedBytes: 4_000_000,
  /** RE/flex files that include one another. */
  includeDepth: 32,
  /** Uses of `%include` in a RE/flex file and all that it includes. */
  includes: 1000,
  /** Steps to write a lexer's TextMate grammar, and as many again to check it. */
  textMateSteps: 16_000_000,
  /** Diagnostics that are listed for one file. */
  diagnostics: 10_000,
  /** UTF-16 units of a sample that is parsed or previewed. */
  sampleCharacters: 4_000_000,
  /** Nodes of a sample's tree or forest. A small grammar can derive exponentially many from no text. */
  parseNodes: 10_000_000,
  /** Seconds of one run of a project's command. */
  commandSeconds: 10,
  /** Bytes that one run of a project's command prints. */
  commandOutputBytes: 64_000_000,
};

/** Bytes of any one file. No setting raises it, since a string cannot be much longer. */
export const MAX_FILE_BYTES = 256_000_000;

export type Limits = Readonly<typeof DEFAULT_LIMITS>;

/** Every `limit-exceeded` message: a sentence that says what was skipped, and then how to get it. */
export function limitMessage(sentence: string, limit: keyof Limits, value: number): string {
  return `${sentence} The limit is ${withCommas(value)}: raise limits.${limit} in ${PROJECT_FILE}.`;
}

/** Thrown by a construction that passes a limit. Its caller reports `limit-exceeded`. */
export class LimitExceeded extends Error {
  constructor(
    readonly limit: keyof Limits,
    readonly value: number,
  ) {
    super(`The limit ${limit} (${value}) was exceeded.`);
  }
}

/** The task's result, or undefined if it passes a limit. */
export function* runUnlessTooLarge<Result>(task: Task<Result>): Task<Result | undefined> {
  try {
    return yield* task;
  } catch (error) {
    if (error instanceof LimitExceeded) return undefined;
    throw error;
  }
}

/** Thrown into a task before the heap is full, since a full heap ends the process. */
export class OutOfMemory extends Error {}

/** Also true of V8's errors for an array or a string that it cannot make. */
export function isOutOfMemory(error: unknown): boolean {
  return (
    error instanceof OutOfMemory ||
    (error instanceof RangeError &&
      /allocation failed|Invalid string length|maximum size exceeded/.test(error.message))
  );
}

export function checkCount(limit: keyof Limits, count: number, limits: Limits): void {
  if (count > limits[limit]) throw new LimitExceeded(limit, limits[limit]);
}
