// Generated parsers hold a copy of this file, so it imports nothing and keeps to ES2015's library.

/** What `Trials.shift` gives in place of a stack. */
export const STUCK = -1;
export const ACCEPTED = -2;
/** The token of an edit that deletes. */
export const DELETE = -1;
/** A repair starts at most this many tokens before the error. */
export const MAX_BACK = 12;

/** A repair is as good as any once this many tokens past the error parse. */
const HORIZON = 250;
/** Parsing has resumed when it takes this many tokens, as in Yacc. */
export const TOKENS_TO_RESUME = 3;
const MAX_EDITS = 10;
/** How many unfinished repairs of each length get another edit. */
const BEAM_WIDTH = 12;
export const MAX_STEPS = 300000;
/** So many reductions that leave the stack below them as it was are taken for a loop. */
const MAX_IDLE = 500;

/** A parser that tries tokens on numbered stacks, which never change. */
export interface Trials {
  /** The shifts and reductions so far. */
  readonly steps: number;
  /** The stack after the token. Token 0 is the end of input. */
  shift(stack: number, token: number): number;
}

/** What a repair may do to an input. */
export interface RepairRules {
  /** In the order of preference. */
  readonly insertable: readonly { readonly token: number; readonly cost: number }[];
  /** Asked only of a token that fits, since the answer may run a lexer. */
  readonly canType: (token: number) => boolean;
  readonly canDelete: (position: number) => boolean;
}

/** Inserts a token before the one at `position`, or deletes that one. */
export interface TokenEdit {
  readonly position: number;
  readonly token: number;
}

export interface TokenRepair {
  /** In the order of the input. */
  readonly edits: readonly TokenEdit[];
  readonly cost: number;
}

/** The parser after some edits, with `stack` before the token at `position`. */
interface Attempt extends TokenRepair {
  readonly deleted: number;
  readonly start: number;
  readonly stack: number;
  readonly position: number;
}

/** Negative if `a` is cheaper, or else starts nearer the error, or else keeps more text. */
function compareEdits(a: Attempt, b: Attempt): number {
  return a.cost - b.cost || b.start - a.start || a.deleted - b.deleted;
}

function compareAttempts(a: Attempt, b: Attempt): number {
  return b.position - a.position || compareEdits(a, b);
}

/**
 * The edits after which the most input parses, and of those the cheapest. `stack` is the parser's before
 * the token at `from`. Like CPCT+ (Diekmann and Tratt, 2020) it tries ever more edits and merges equal
 * stacks. The first edit may lie before the error, and each further one lies where the parser is stuck again.
 * It yields where a task may pause.
 */
export function* findRepair(
  trials: Trials,
  rules: RepairRules,
  tokens: ArrayLike<number>,
  stack: number,
  from: number,
  error: number,
): Generator<undefined, TokenRepair | undefined, void> {
  const goal = error + HORIZON;
  const seen = new Map<number, Attempt>();
  let best = undefined as Attempt | undefined;
  let unfinished: Attempt[] = [];

  const edited = (before: Attempt, token: number, cost: number): Attempt => ({
    edits: before.edits.concat({ position: before.position, token }),
    cost: before.cost + cost,
    deleted: before.deleted + (token === DELETE ? 1 : 0),
    start: before.start,
    stack: before.stack,
    position: before.position + (token === DELETE ? 1 : 0),
  });
  const isFutile = (attempt: Attempt) =>
    trials.steps > MAX_STEPS || (best?.position === goal && compareEdits(attempt, best) >= 0);
  const withDeletion = (before: Attempt) =>
    before.position < tokens.length && rules.canDelete(before.position)
      ? edited(before, DELETE, 1)
      : undefined;

  /** Parses on after the last edit, unless an attempt that is as good has been the same way. */
  function parseOn(attempt: Attempt, top: number): void {
    let { position } = attempt;
    while (position < goal && trials.steps <= MAX_STEPS) {
      const place = top * (MAX_BACK + HORIZON) + position - from;
      const rival = seen.get(place);
      if (rival && compareEdits(attempt, rival) >= 0) return;
      seen.set(place, attempt);
      const next = trials.shift(top, position < tokens.length ? tokens[position] : 0);
      if (next === STUCK) break;
      top = next;
      position = next === ACCEPTED ? goal : Math.min(position + 1, tokens.length);
    }
    const reached = { ...attempt, stack: top, position };
    if (position >= Math.max(error, attempt.position) + TOKENS_TO_RESUME) {
      if (!best || compareAttempts(reached, best) < 0) best = reached;
    } else if (position > error || attempt.start === error) unfinished.push(reached);
  }

  function tryDeletion(before: Attempt): void {
    const attempt = withDeletion(before);
    if (attempt && !isFutile(attempt)) parseOn(attempt, attempt.stack);
  }

  function tryInsertions(before: Attempt | undefined): void {
    if (!before || isFutile(before)) return;
    for (const { token, cost } of rules.insertable) {
      if (trials.steps > MAX_STEPS) return;
      const top = trials.shift(before.stack, token);
      if (top < 0) continue;
      const attempt = edited(before, token, cost);
      if (!isFutile(attempt) && rules.canType(token)) parseOn(attempt, top);
    }
  }

  // The places where a repair may start, the nearest first.
  const starts: Attempt[] = [];
  for (let position = from; position <= error; position++) {
    if (position > from) stack = trials.shift(stack, tokens[position - 1]);
    if (stack < 0) return undefined;
    starts.unshift({ edits: [], cost: 0, deleted: 0, start: position, stack, position });
  }

  for (let length = 1, beam = starts; length <= MAX_EDITS; length++) {
    for (const attempt of beam) {
      tryDeletion(attempt);
      tryInsertions(attempt);
      yield;
    }
    // A replacement is tried at every start, though its deletion alone may lead nowhere.
    for (const start of length === 2 ? starts : []) {
      tryInsertions(withDeletion(start));
      yield;
    }
    if (best && best.cost <= length && (best.position === goal || length >= 2)) break;
    beam = unfinished.sort(compareAttempts).slice(0, BEAM_WIDTH);
    unfinished = [];
  }
  return best && { edits: best.edits, cost: best.cost };
}

/** LR tables, and the stack that a search starts from, whose entries are numbered up to `top`. */
export interface LrParser {
  readonly stateCount: number;
  /** By production. */
  readonly lhs: ArrayLike<number>;
  readonly top: number;
  /** A shift to that state if positive, a reduction by its complement if negative, and else an error. */
  move(state: number, token: number): number;
  goto(state: number, symbol: number): number;
  rhsLength(production: number): number;
  isFinal(state: number): boolean;
  state(entry: number): number;
  below(entry: number): number;
}

/** Trials on a deterministic parser. Equal states on one entry get one number, which lets attempts merge. */
export function lrTrials(parser: LrParser): Trials {
  const first = parser.top + 1;
  const states: number[] = [];
  const belows: number[] = [];
  const entries = new Map<number, number>();
  const stateOf = (entry: number) => (entry < first ? parser.state(entry) : states[entry - first]);

  function push(below: number, state: number): number {
    const key = below * parser.stateCount + state;
    let entry = entries.get(key);
    if (entry === undefined) {
      entries.set(key, (entry = first + states.length));
      states.push(state);
      belows.push(below);
    }
    return entry;
  }

  const trials = {
    steps: 0,
    shift(stack: number, token: number): number {
      // The states above `stack` get numbers only if the token is shifted.
      const above: number[] = [];
      for (let state = stateOf(stack), idle = 0; idle++ < MAX_IDLE && trials.steps++ <= MAX_STEPS;) {
        const move = parser.move(state, token);
        if (move === 0) break;
        if (move > 0)
          return token === 0 && parser.isFinal(move) ? ACCEPTED : push(above.reduce(push, stack), move);
        for (let left = parser.rhsLength(~move); left > 0; left--) {
          if (above.pop() !== undefined) continue;
          stack = stack < first ? parser.below(stack) : belows[stack - first];
          idle = 0;
        }
        state = parser.goto(above.length > 0 ? above[above.length - 1] : stateOf(stack), parser.lhs[~move]);
        above.push(state);
      }
      return STUCK;
    },
  };
  return trials;
}
