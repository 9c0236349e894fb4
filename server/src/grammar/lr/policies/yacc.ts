import {
  resolveByPrecedence,
  type Action,
  type Conflict,
  type Inadequacy,
  type Decision,
  type PrecedenceTable,
  type Reduce,
  type Resolution,
  type Shift,
} from '../decision';

const NONE: readonly never[] = [];

/**
 * Each reduction in turn meets the shift, for as long as the shift is still standing: once a reduction
 * has beaten it, later ones stay whatever their precedence. Precedence never chooses between reductions.
 * Of what is left, the shift counts against the first reduction, and that one against each later one.
 */
export function resolveLikeYacc(inadequacy: Inadequacy, precedence: PrecedenceTable): Decision {
  const { state, token, shifts, reductions } = inadequacy;
  // Nearly every inadequacy is one shift and one reduction, which needs far fewer lists.
  if (shifts.length !== 1 || reductions.length !== 1) return resolveInTurn(inadequacy, precedence);
  const first = shifts[0];
  const second = reductions[0];
  const resolution = resolveByPrecedence(first, second, token, precedence);
  if (!resolution) {
    const conflicts = [{ kind: 'shift-reduce' as const, state, token, first, second }];
    return {
      state,
      token,
      shifts,
      reductions,
      open: [first, second],
      taken: first,
      conflicts,
      resolutions: NONE,
    };
  }
  const { winner: taken } = resolution;
  const open = taken === undefined ? NONE : taken.kind === 'shift' ? shifts : reductions;
  return { state, token, shifts, reductions, open, taken, conflicts: NONE, resolutions: [resolution] };
}

function resolveInTurn(inadequacy: Inadequacy, precedence: PrecedenceTable): Decision {
  const { state, token } = inadequacy;
  let shift: Shift | undefined = inadequacy.shifts.at(0);
  let isError = false;
  const reductions: Reduce[] = [];
  const resolutions: Resolution[] = [];
  for (const reduce of inadequacy.reductions) {
    const resolution: Resolution | undefined = shift && resolveByPrecedence(shift, reduce, token, precedence);
    if (!resolution || resolution.winner === reduce) reductions.push(reduce);
    if (!resolution) continue;
    resolutions.push(resolution);
    if (resolution.winner !== shift) shift = undefined;
    if (!resolution.winner) isError = true;
  }

  const conflicts: Conflict[] = [];
  if (shift && reductions.length > 0) {
    conflicts.push({ kind: 'shift-reduce', state, token, first: shift, second: reductions[0] });
  }
  for (const later of reductions.slice(1)) {
    conflicts.push({ kind: 'reduce-reduce', state, token, first: reductions[0], second: later });
  }
  const open: Action[] = shift ? [shift, ...reductions] : reductions;
  const taken = isError ? undefined : open[0];
  return {
    state,
    token,
    shifts: inadequacy.shifts,
    reductions: inadequacy.reductions,
    open,
    taken,
    conflicts,
    resolutions,
  };
}
