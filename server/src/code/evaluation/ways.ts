import type { Action, Outcome, ReturnedToken, StatedCase } from '../../lexer/action';
import type { Match, ScanState } from '../../lexer/program';

// How the likeliest is chosen among the ways through an action that unknown values leave open.

/** What a lookup of keywords gives for any other word. */
const IDENTIFIER_TOKEN = /^(?:(?:t|tk|tok)_)?(?:id|ident|identifier|name)$/i;
export const ERROR_TOKEN =
  /(?:^|_|YY)(?:ERR|ERROR|INVALID|ILLEGAL|BAD|UNDEF|UNEXPECTED|UNTERMINATED)(?:_|$)/i;

/** One way through code, for one series of choices. */
export interface Way {
  readonly outcome: Outcome;
  readonly state: ScanState;
  readonly isInDoubt: boolean;
  readonly reportsError: boolean;
  readonly defiedGuesses: number;
}

/** The matched text, in lower case. */
export function wordOf({ bytes, start, state }: Match): string {
  return bytes.slice(start, state.end).toLowerCase();
}

/** The word that a keyword's token is named after. */
export function keywordOf(token: ReturnedToken): string | undefined {
  return token.kind === 'name' ? /^(?:k|kw|t|tok)_(\w+)/i.exec(token.name)?.[1].toLowerCase() : undefined;
}

export function isSameToken(a: ReturnedToken, b: ReturnedToken): boolean {
  if (a.kind === 'name') return b.kind === 'name' && a.name === b.name;
  if (a.kind === 'character')
    return b.kind === 'first-character' || (b.kind === 'character' && a.code === b.code);
  return a.kind === b.kind;
}

/** Each reason against a way outweighs all that follow it. The last is its place among the guesses made by reading the action. */
export function penalty(
  way: Way,
  match: Match,
  { outcomes }: Action,
  stated: StatedCase | undefined,
): number {
  const { token, aborts, rejects } = way.outcome;
  const guesses = stated ? [stated.outcome, ...outcomes] : outcomes;
  const changesMode = way.state.top !== match.state.top;
  const givesBack = way.state.end < match.state.end;
  const isLike = (guess: Outcome) => isSameToken(token, guess.token) && !rejects === !guess.rejects;
  let place = guesses.findIndex(
    (guess) =>
      isLike(guess) &&
      guess.modeChanges.length > 0 === changesMode &&
      (guess.keep !== undefined) === givesBack,
  );
  if (place < 0) place = guesses.findIndex(isLike) + 0.5;

  const reasons = [
    aborts === true,
    stated?.says?.token === true && !isSameToken(token, stated.outcome.token),
    token.kind === 'end',
    way.reportsError || (token.kind === 'name' && ERROR_TOKEN.test(token.name)),
    way.defiedGuesses > 0,
    keywordOf(token) !== wordOf(match),
    !(
      token.kind === 'name' &&
      IDENTIFIER_TOKEN.test(token.name) &&
      outcomes.some((guess) => guess.token.kind === 'unknown')
    ),
  ];
  return (
    reasons.reduce((sum, holds) => sum * 2 + Number(holds), 0) * 1000 + Math.min(place < 0 ? 999 : place, 998)
  );
}
