import { NO_TOKEN, type Outcome, type ReturnedToken } from '../../lexer/action';
import type { Exit } from './body';
import { distinct, type Path } from './paths';
import type { Value } from './values';

const UNKNOWN_TOKEN: ReturnedToken = { kind: 'unknown' };
const ERROR_TOKEN = /(?:^|_|YY)(?:ERR|ERROR|INVALID|ILLEGAL|BAD|UNDEF|UNEXPECTED|UNTERMINATED)(?:_|$)/i;

/** The best guess comes first. `matched` is the text's first byte, where that is known. */
export function outcomesOf(exits: readonly Exit[], rewritesText: boolean, matched?: number): Outcome[] {
  const ways = exits.flatMap(({ paths, values }) =>
    paths.flatMap(({ mayHaveReturned, reportsError, ...path }) => {
      const tokens = values?.map(tokenOf) ?? (mayHaveReturned ? [NO_TOKEN, UNKNOWN_TOKEN] : [NO_TOKEN]);
      return tokens.map((token) => {
        const isStale = token.kind === 'first-character' && (rewritesText || losesText(path));
        const outcome = { token: isStale ? UNKNOWN_TOKEN : token, ...path };
        return { outcome, penalty: penalty(outcome, reportsError === true, matched) };
      });
    }),
  );
  // Early exits tend to be the special cases, and the last way out the usual one.
  ways.reverse().sort((a, b) => a.penalty - b.penalty);
  return distinct(ways.map(({ outcome }) => outcome));
}

export function tokenOf(value: Value): ReturnedToken {
  switch (value.kind) {
    case 'name':
      return { kind: 'name', name: value.name };
    case 'character':
      return value;
    case 'first-character':
      return { kind: 'first-character' };
    case 'zero':
    case 'negative':
      return { kind: 'end' };
    default:
      return UNKNOWN_TOKEN;
  }
}

export function isKnown({ token, modeChanges, keep, rejects, movesInput }: Outcome): boolean {
  const knowsModes = modeChanges.every((change) => change.kind === 'pop' || change.target.kind !== 'unknown');
  return token.kind !== 'unknown' && knowsModes && keep !== 'unknown' && !rejects && !movesInput;
}

function losesText({ keep, movesInput }: Path): boolean {
  return keep === 0 || movesInput === true;
}

/** Each reason against an outcome outweighs all that follow it. */
function penalty(outcome: Outcome, reportsError: boolean, matched: number | undefined): number {
  const { token, aborts } = outcome;
  const reasons = [
    aborts === true || token.kind === 'end',
    reportsError || (token.kind === 'name' && ERROR_TOKEN.test(token.name)),
    // Leaving a mode too early spoils a few tokens, and never leaving it spoils the rest of the text.
    !leavesMode(outcome),
    token.kind === 'unknown',
    !isKnown(outcome),
    token.kind !== 'character' || token.code !== matched,
  ];
  return reasons.reduce((sum, holds) => sum * 2 + Number(holds), 0);
}

function leavesMode({ modeChanges }: Outcome): boolean {
  const last = modeChanges.at(-1);
  if (last?.kind !== 'jump') return last?.kind === 'pop';
  return last.target.kind === 'name' && last.target.name === 'INITIAL';
}
