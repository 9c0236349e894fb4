import { END_OF_INPUT } from '../../grammar';
import {
  resolveByPrecedence,
  type Action,
  type Conflict,
  type Decision,
  type Inadequacy,
  type PrecedenceTable,
  type Resolution,
} from '../decision';

/**
 * The first action leads, and each later reduction meets the leader. Every meeting that
 * precedence does not settle counts, so two reductions against a shift are two shift/reduce conflicts. A shift that
 * `%nonassoc` made an error still leads, and a later reduction can beat it.
 */
export function resolveLikeGoyacc(inadequacy: Inadequacy, precedence: PrecedenceTable): Decision {
  const { state, token, shifts, reductions } = inadequacy;
  const actions = [...shifts, ...reductions];
  const conflicts: Conflict[] = [];
  const resolutions: Resolution[] = [];
  const beaten = new Set<Action>();
  let leader = actions[0];
  for (const reduce of reductions.slice(shifts.length > 0 ? 0 : 1)) {
    if (leader.kind === 'reduce') {
      const [first, second] = leader.production < reduce.production ? [leader, reduce] : [reduce, leader];
      conflicts.push({ kind: 'reduce-reduce', state, token, first, second });
      leader = first;
      continue;
    }
    const resolution = resolveByPrecedence(leader, reduce, token, precedence);
    if (!resolution) {
      conflicts.push({ kind: 'shift-reduce', state, token, first: leader, second: reduce });
      continue;
    }
    resolutions.push(resolution);
    if (resolution.winner !== leader) beaten.add(leader);
    if (resolution.winner === reduce) leader = reduce;
    else beaten.add(reduce);
  }
  const open = actions.filter((action) => !beaten.has(action));
  return { ...inadequacy, open, taken: beaten.has(leader) ? undefined : leader, conflicts, resolutions };
}

/** The same, but accepting is no action of byacc's tables, so the first reduction that it beats goes uncounted. */
export function resolveLikeByacc(inadequacy: Inadequacy, precedence: PrecedenceTable): Decision {
  const decision = resolveLikeGoyacc(inadequacy, precedence);
  const accepts = inadequacy.token === END_OF_INPUT && inadequacy.shifts.length > 0;
  return accepts ? { ...decision, conflicts: decision.conflicts.slice(1) } : decision;
}
