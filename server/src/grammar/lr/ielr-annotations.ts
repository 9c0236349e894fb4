import type { BitMatrix } from '../../collections/bit-matrix';
import { group } from '../../collections/groups';
import { Budget } from '../../text/budget';
import { checkCount, type Limits } from '../../text/limits';
import type { Task } from '../../text/task';
import { completeItem } from '../shape';
import type { StateId } from './automaton';
import { resolveByPrecedence, type Action, type Inadequacy, type PrecedenceTable } from './decision';
import { findInadequacies } from './inadequacies';
import type { Contribution, LookaheadFlow } from './lookahead-flow';

/** Says, for a state on a path to an inadequacy, how that state's lookaheads bear on the inadequacy. */
export interface Annotation {
  readonly inadequacy: Inadequacy;
  /** For each of the inadequacy's reductions: where it gets the token from, on this path. */
  readonly contributions: readonly Contribution[];
}

/** What the parser does at an inadequacy. Undefined means that no action is left. */
export type Outcome = Action | 'error' | undefined;

/** By LR(0) state: the annotations whose outcome that state's lookaheads can change, if there are any. */
export type Annotations = readonly (readonly Annotation[] | undefined)[];

const STATES_PER_PAUSE = 500;

export function* annotate(
  flow: LookaheadFlow,
  precedence: PrecedenceTable,
  limits: Limits,
): Task<Annotations> {
  const annotations = new Array<Annotation[] | undefined>(flow.lalr.stateCount).fill(undefined);
  const pace = new Budget({ stepsPerPause: STATES_PER_PAUSE });
  let total = 0;
  for (const inadequacy of yield* findInadequacies(flow.shape, flow.lalr, limits)) {
    const seen = new Set<string>();
    const found: { state: StateId; contributions: readonly Contribution[] }[] = [];
    const consider = (state: StateId, contributions: readonly Contribution[]) => {
      const key = `${state} ${contributions.join(' ')}`;
      if (seen.has(key)) return;
      seen.add(key);
      if (isSettled({ inadequacy, contributions }, precedence)) return;
      found.push({ state, contributions });
      (annotations[state] ??= []).push({ inadequacy, contributions });
      checkCount('competingActions', ++total, limits);
    };
    const { state: inadequate, token, reductions } = inadequacy;
    const items = reductions.map(({ production }) => completeItem(flow.shape, production));
    const own = items.map((item) => flow.contributionOf(inadequate, item, token));
    consider(inadequate, own);
    if (pace.isDueAfter()) yield;
    for (const { state, contributions } of found) {
      for (const predecessor of group(flow.predecessors, state)) {
        const before = contributions.map((each) => flow.contributionBefore(each, state, predecessor, token));
        consider(predecessor, before);
        if (pace.isDueAfter()) yield;
      }
    }
  }
  return annotations;
}

/** What the parser would do at the inadequacy, coming through a state with these kernel lookaheads. */
export function outcomeWith(
  { inadequacy, contributions }: Annotation,
  lookaheads: BitMatrix,
  precedence: PrecedenceTable,
): Outcome {
  return outcome(inadequacy, precedence, (index) => {
    const contribution = contributions[index];
    return contribution === 'always' || contribution.some((row) => lookaheads.has(row, inadequacy.token));
  });
}

/**
 * Whether the outcome is the same whichever of the optional reductions take part. It depends only on the
 * first reduction that stands and the first that beats the shift, so trying each alone is enough.
 */
function isSettled({ inadequacy, contributions }: Annotation, precedence: PrecedenceTable): boolean {
  const withOnly = (optional: number) =>
    outcome(inadequacy, precedence, (index) => contributions[index] === 'always' || index === optional);
  const withAll = outcome(inadequacy, precedence, (index) => contributions[index].length > 0);
  return (
    withOnly(-1) === withAll &&
    contributions.every((contribution, index) => contribution.length === 0 || withOnly(index) === withAll)
  );
}

function outcome(
  inadequacy: Inadequacy,
  precedence: PrecedenceTable,
  takesPart: (index: number) => boolean,
): Outcome {
  const { token, shifts, reductions } = inadequacy;
  const shift = shifts.at(0);
  if (!shift) return reductions.find((_, index) => takesPart(index));
  let firstStanding: Action | undefined;
  for (const [index, reduce] of reductions.entries()) {
    const resolution = resolveByPrecedence(shift, reduce, token, precedence);
    if (!takesPart(index) || resolution?.winner === shift) continue;
    firstStanding ??= reduce;
    if (resolution && !resolution.winner) return 'error';
    // Here Bison lets a reduction win a tie that has no associativity, though its tables then shift.
    if (precedence.tokenLevel[token] > 0 && precedence.productionLevel[reduce.production] > 0)
      return firstStanding;
  }
  return shift;
}
