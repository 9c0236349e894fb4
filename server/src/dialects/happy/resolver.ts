import { END_OF_INPUT } from '../../grammar/grammar';
import {
  LOWEST_LEVEL,
  resolveByPrecedence,
  type Action,
  type Decision,
  type Inadequacy,
  type PrecedenceTable,
  type Resolution,
  type Resolver,
  type ResolverContext,
} from '../../grammar/lr/decision';

export const HAPPY_RESOLVER: Resolver = { name: 'happy', decide };

/**
 * The items' actions meet the winner so far, in the order of the rules, so one shift may have several turns. Where
 * precedence has an answer, it also ends the conflicts before it. What is left counts as one conflict.
 */
function decide(inadequacy: Inadequacy, { precedence, shifters }: ResolverContext): Decision {
  const { state, token, shifts, reductions } = inadequacy;
  // Accepting beats every reduction without a word.
  if (token === END_OF_INPUT && shifts.length > 0)
    return { ...inadequacy, open: shifts, taken: shifts[0], conflicts: [], resolutions: [] };
  // Two actions have the same outcome in any order.
  const actions: Action[] = [...shifts, ...reductions];
  const turns = actions.length > 2 ? inRuleOrder(actions, shifters) : actions;
  const resolutions: Resolution[] = [];
  let taken: Action | undefined = turns[0];
  let rivals: Action[] = [];
  for (const action of turns) {
    if (!taken) break;
    if (action === taken) continue;
    const [first, second]: Action[] = action.kind === 'shift' ? [action, taken] : [taken, action];
    const winner: Action | undefined = unsettledWinner(first, second, precedence);
    const resolution = resolve(first, second, token, precedence);
    if (!resolution) rivals.push(winner === first ? second : first);
    else if (!resolutions.some((each) => each.first === first && each.second === second))
      resolutions.push(resolution);
    if (resolution) rivals = [];
    taken = resolution ? resolution.winner : winner;
  }
  if (!taken) return { ...inadequacy, open: [], taken, conflicts: [], resolutions };
  const kind = `${taken.kind}-reduce` as const;
  const conflicts = rivals.slice(0, 1).map((second) => ({ kind, state, token, first: taken, second }));
  const open = rivals.length > 0 ? [taken, ...new Set(rivals)] : [taken];
  return { state, token, shifts, reductions, open, taken, conflicts, resolutions };
}

function inRuleOrder(actions: readonly Action[], shifters: ResolverContext['shifters']): Action[] {
  return actions
    .flatMap((action) =>
      (action.kind === 'shift' ? shifters(action) : [action.production]).map((rule) => ({ action, rule })),
    )
    .sort((a, b) => a.rule - b.rule)
    .map(({ action }) => action);
}

/** `first` is the shift, or else the earlier reduction. Precedence never lets that one beat a later one. */
function resolve(
  first: Action,
  second: Action,
  token: number,
  precedence: PrecedenceTable,
): Resolution | undefined {
  if (second.kind === 'shift') return undefined;
  const later = precedence.productionLevel[second.production];
  if (first.kind === 'shift')
    return later === LOWEST_LEVEL
      ? { first, second, winner: first, by: 'level' }
      : resolveByPrecedence(first, second, token, precedence);
  const earlier = precedence.productionLevel[first.production];
  if (earlier === later) return undefined;
  if (later === LOWEST_LEVEL) return { first, second, winner: first, by: 'level' };
  const isBeaten = earlier === LOWEST_LEVEL || (earlier > 0 && earlier < later);
  return isBeaten ? { first, second, winner: second, by: 'level' } : undefined;
}

/** Of two reductions the later wins, unless both have a level. */
function unsettledWinner(first: Action, second: Action, { productionLevel }: PrecedenceTable): Action {
  const isRanked = (action: Action) => action.kind === 'reduce' && productionLevel[action.production] > 0;
  return first.kind === 'shift' || (isRanked(first) && isRanked(second)) ? first : second;
}
