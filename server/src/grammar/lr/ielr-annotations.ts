import type { BitMatrix } from '../../collections/bit-matrix';
import { group } from '../../collections/groups';
import { checkCount, type Limits } from '../../text/limits';
import { completeItem } from '../shape';
import type { StateId } from './automaton';
import { findContests } from './contests';
import { settleShiftReduce, type Action, type Contest, type PrecedenceTable } from './decision';
import type { LookaheadFlow, Supply } from './lookahead-flow';

/** Says, for a state on a path to a contest, how that state's lookaheads bear on the contest. */
export interface Annotation {
  readonly contest: Contest;
  /** For each of the contest's reductions: where it gets the token from, on this path. */
  readonly supplies: readonly Supply[];
}

/** Nothing means that no action is left. */
export type Outcome = Action | 'error' | undefined;

/** By LR(0) state: the annotations whose outcome that state's lookaheads can change. */
export function annotate(flow: LookaheadFlow, precedence: PrecedenceTable, limits: Limits): Annotation[][] {
  const annotations = Array.from({ length: flow.lalr.stateCount }, (): Annotation[] => []);
  let total = 0;
  for (const contest of findContests(flow.shape, flow.lalr, limits)) {
    const seen = new Set<string>();
    const found: { state: StateId; supplies: readonly Supply[] }[] = [];
    const consider = (state: StateId, supplies: readonly Supply[]) => {
      const key = `${state} ${supplies.join(' ')}`;
      if (seen.has(key)) return;
      seen.add(key);
      if (isSettled({ contest, supplies }, precedence)) return;
      found.push({ state, supplies });
      annotations[state].push({ contest, supplies });
      checkCount('competingActions', ++total, limits);
    };
    const { state: contested, token, reductions } = contest;
    consider(
      contested,
      reductions.map(({ production }) => flow.supply(contested, completeItem(flow.shape, production), token)),
    );
    for (const { state, supplies } of found) {
      for (const predecessor of group(flow.predecessors, state)) {
        consider(
          predecessor,
          supplies.map((supply) => flow.supplyBefore(supply, state, predecessor, token)),
        );
      }
    }
  }
  return annotations;
}

/** What the parser would do at the contest, coming through a state with these kernel lookaheads. */
export function outcomeWith(
  { contest, supplies }: Annotation,
  lookaheads: BitMatrix,
  precedence: PrecedenceTable,
): Outcome {
  return outcome(contest, precedence, (index) => {
    const supply = supplies[index];
    return supply === 'always' || supply.some((row) => lookaheads.has(row, contest.token));
  });
}

/**
 * Whether the outcome is the same whichever of the optional reductions take part. It depends only on the
 * first reduction that stands and the first that beats the shift, so trying each alone is enough.
 */
function isSettled({ contest, supplies }: Annotation, precedence: PrecedenceTable): boolean {
  const withOnly = (optional: number) =>
    outcome(contest, precedence, (index) => supplies[index] === 'always' || index === optional);
  const withAll = outcome(contest, precedence, (index) => supplies[index].length > 0);
  return (
    withOnly(-1) === withAll &&
    supplies.every((supply, index) => supply.length === 0 || withOnly(index) === withAll)
  );
}

function outcome(
  contest: Contest,
  precedence: PrecedenceTable,
  takesPart: (index: number) => boolean,
): Outcome {
  const { token, shifts, reductions } = contest;
  const shift = shifts.at(0);
  if (!shift) return reductions.find((_, index) => takesPart(index));
  let firstStanding: Action | undefined;
  for (const [index, reduce] of reductions.entries()) {
    const settlement = settleShiftReduce(shift, reduce, token, precedence);
    if (!takesPart(index) || settlement?.winner === shift) continue;
    firstStanding ??= reduce;
    if (settlement && !settlement.winner) return 'error';
    // Here Bison lets a reduction win a tie that has no associativity, though its tables then shift.
    if (precedence.tokenLevel[token] > 0 && precedence.productionLevel[reduce.production] > 0)
      return firstStanding;
  }
  return shift;
}
