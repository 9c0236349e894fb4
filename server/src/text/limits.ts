/** Sizes past which Legwork stops instead of hanging. They count things, never seconds. */
export const DEFAULT_LIMITS = {
  /** States of one LR automaton. */
  parserStates: 200_000,
  /** Transitions of one LR automaton. */
  parserTransitions: 20_000_000,
  /** Actions that compete with another for a state and token, before precedence. */
  competingActions: 1_000_000,
  /** Attempts in the search for one conflict's ambiguous example. */
  searchSteps: 100_000,
  /** States of one mode's DFA, before it is minimized. */
  lexerStates: 100_000,
  /** Groups and sets inside one another in a pattern. */
  patternNesting: 500,
  /** Parts of a Legs pattern, with its templates, fragments and counted repeats written out. */
  patternParts: 100_000,
  /** Steps to expand all the templates and operators of a Legs file. */
  expansionSteps: 500_000,
  /** States of the automaton for one use of an operator such as `$and`. */
  operatorStates: 10_000,
};

export type Limits = Readonly<typeof DEFAULT_LIMITS>;

/** Thrown by a construction that passes a limit. Its caller reports `limit-exceeded`. */
export class LimitExceeded extends Error {
  constructor(
    readonly limit: keyof Limits,
    readonly value: number,
  ) {
    super(`The limit ${limit} (${value}) was exceeded.`);
  }
}
