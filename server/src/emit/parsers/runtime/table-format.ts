/** A grammar as plain data. Symbols are known by their index, and terminals come first. */
export interface Tables {
  readonly symbols: readonly string[];
  /** By terminal: how a message names it. */
  readonly spoken: readonly string[];
  /** The terminals that a lexer can give. The first is the end of input. */
  readonly inputTokens: readonly number[];
  /** By terminal: the one that it is tried as where it has no move, or -1. */
  readonly fallbacks: readonly number[];
  /** The terminals that have one fixed text. */
  readonly fixedTexts: readonly (readonly [terminal: number, text: string])[];
  readonly startSymbol: number;
  readonly startState: number;
  /** -1 if no rule uses it. */
  readonly errorToken: number;
  /** By production. */
  readonly lhs: readonly number[];
  readonly lengths: readonly number[];
  /** All right-hand sides, end to end. */
  readonly rhs: readonly number[];
  /** For each symbol of "rhs", one more than the index of its name in "fieldNames", or 0. */
  readonly fields: readonly number[];
  readonly fieldNames: readonly string[];
  /** The productions whose actions use yyerrok, and yyclearin. */
  readonly endingRecovery: readonly number[];
  readonly droppingLookahead: readonly number[];
  /** By state: the move on a token that its row does not list. A move shifts to a state, reduces by ~move, or is 0. */
  readonly defaults: readonly number[];
  /** By state: 1 if it reads a token before it moves, and 2 if it accepts. */
  readonly flags: readonly number[];
  /** By state: how far its number in the generator's report is from its index. */
  readonly renumbering: readonly number[];
  /** By state: how many states back the row lies that its own is a changed copy of, or 0. */
  readonly bases: readonly number[];
  /** By state: how many entries differ from that row. */
  readonly changeCounts: readonly number[];
  /** Pairs of a step to the next symbol and its entry: 0 for the default, a reduction, or one more than any other move. */
  readonly changes: readonly number[];
  /** No reduction is made on a token that could not be shifted afterwards. */
  readonly usesLac: boolean;
  readonly recovery: 'yacc' | 'lemon' | 'capture';
  /** The nonterminals that stand in for faulty text, in the order of their rules, and where that text may end. */
  readonly captures: readonly (readonly [
    symbol: number,
    before: readonly number[],
    after: readonly (readonly number[])[],
  ])[];
  /** With captures: the states that can complete the start symbol. */
  readonly completingStart: readonly number[];
  /** Whether repairs are sought, and what they may insert, in the order of preference. */
  readonly repairs: boolean;
  readonly insertable: readonly (readonly [token: number, cost: number])[];
  /** By terminal: how a user would type it, or nothing. "gap" parts two of them. */
  readonly words: readonly string[];
  readonly gap: string;
  /** From the @legwork.error comments. */
  readonly messages: readonly (readonly [state: number, token: number, message: string])[];
  /** From the @legwork.first, @legwork.last and @legwork.rewrite comments. An empty list of neighbours stands for any. */
  readonly first: readonly number[];
  readonly last: readonly (readonly [token: number, unlessAfter: readonly number[]])[];
  readonly rewrites: readonly (readonly [
    from: number,
    to: number,
    after: readonly number[],
    before: readonly number[],
  ])[];
  /** By kind of the lexer: its terminal, or else UNKNOWN, SKIP or BY_TEXT. */
  readonly terminalsOfKinds: readonly number[];
  /** The terminals of the kinds that go by their text. */
  readonly literals: readonly (readonly [text: string, terminal: number])[];
}

/** Text that is no terminal of the grammar. */
export const UNKNOWN = -1;
