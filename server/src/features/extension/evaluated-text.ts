import type { Pair } from '../../analysis/pair/pair';
import { withKeywords } from '../../analysis/parse/keyword-lookup';
import { lexForParser } from '../../analysis/parse/lexer-tokens';
import { runWithinLimits } from '../../analysis/parse/sample-reader';
import { trackOrigins } from '../../analysis/parse/token-origins';
import { reportOf, type LexedToken } from '../../analysis/tokens';
import { ERROR_TOKEN } from '../../code/evaluation/ways';
import type { ParseTable } from '../../grammar/run/parse-table';
import type { Outcome } from '../../lexer/action';
import { isFailure } from '../../text/failure';
import type { Task } from '../../text/task';

/** A token for `parseTokens` of a generated parser. */
export interface EvaluatedToken {
  readonly kind: string;
  readonly start: number;
  readonly end: number;
}

export interface EvaluatedText {
  readonly tokens: EvaluatedToken[];
  /** Where the first token starts that may be another in a valid text. */
  readonly firstGuess: number;
}

/** The tokens of a lexer with actions. The generated parser does the driver's work on them. */
export function* evaluateText(pair: Pair, table: ParseTable, text: string): Task<EvaluatedText> {
  const inStep = yield* runWithinLimits(lexForParser(pair, text, table));
  // Past the limit, the lexer runs without the grammar's actions, so any token may be another.
  const { lexed = [], terminalOf } = isFailure(inStep)
    ? yield* lexForParser(pair, text, table, true)
    : inStep;
  const tokens: EvaluatedToken[] = [];
  let firstGuess = isFailure(inStep) ? 0 : Infinity;
  const origins = new Map<number, number>();
  const track = trackOrigins(origins);
  for (const token of withKeywords(pair, lexed, text)) {
    const { kind, start, end } = token;
    track(token, tokens.length);
    if (start < firstGuess && isGuess(pair, token)) firstGuess = start;
    if (token.isSkipped) continue;
    const terminal = token.keyword ?? terminalOf(reportOf(pair.tokens.lexer, token, text));
    tokens.push({ kind: terminal < 0 ? kind : table.grammar.symbols[terminal].name, start, end });
  }
  for (const [position, start] of origins) tokens[position] = { ...tokens[position], start };
  return { tokens, firstGuess };
}

/** An action whose other ways only give up, as when memory runs out, does one thing in every valid text. */
export function isGuess({ tokens }: Pair, { isUncertain, rule, kind, endsInput }: LexedToken): boolean {
  if (!isUncertain || rule < 0) return false;
  const givesUp = ({ token }: Outcome) =>
    token.kind === 'end' || (token.kind === 'name' && ERROR_TOKEN.test(token.name));
  const outcomes = tokens.lexer.rules[rule].action?.outcomes ?? [];
  const [way, ...others] = outcomes.filter((outcome) => !givesUp(outcome));
  if (!way) return outcomes.length === 0;
  const isPlain =
    way.token.kind !== 'unknown' &&
    way.keep !== 'unknown' &&
    !way.movesInput &&
    way.modeChanges.every((change) => change.kind === 'pop' || change.target.kind !== 'unknown');
  const isTaken = !endsInput && !ERROR_TOKEN.test(kind);
  return !(outcomes.length > 1 && others.length === 0 && isPlain && isTaken);
}
