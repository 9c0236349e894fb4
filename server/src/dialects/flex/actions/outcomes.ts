import { NO_TOKEN, type Outcome, type ReturnedToken } from '../../../lexer/action';
import type { Exit } from './body';
import { distinct, type Path } from './paths';
import type { Value } from './values';

const UNKNOWN_TOKEN: ReturnedToken = { kind: 'unknown' };

/** The plainest comes first, since it is the best guess. */
export function outcomesOf(exits: readonly Exit[], rewritesText: boolean): Outcome[] {
  const outcomes = exits.flatMap(({ paths, values }) =>
    paths.flatMap(({ mayHaveReturned, ...path }) => {
      const tokens = values?.map(tokenOf) ?? (mayHaveReturned ? [NO_TOKEN, UNKNOWN_TOKEN] : [NO_TOKEN]);
      return tokens.map((token) => {
        const isStale = token.kind === 'first-character' && (rewritesText || losesText(path));
        return { ...path, token: isStale ? UNKNOWN_TOKEN : token };
      });
    }),
  );
  // Early exits tend to be the special cases, and the last way out the usual one.
  return distinct(outcomes.reverse()).sort((a, b) => oddness(a) - oddness(b));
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

function oddness(outcome: Outcome): number {
  if (outcome.aborts || outcome.token.kind === 'end') return 3;
  if (outcome.token.kind === 'unknown') return 2;
  return isKnown(outcome) ? 0 : 1;
}
