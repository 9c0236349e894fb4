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
  // Nearly every inadequacy is one shift and one reduction that precedence settles.
  const isPair = shifts.length === 1 && reductions.length === 1;
  const resolution = isPair && resolveByPrecedence(shifts[0], reductions[0], token, precedence);
  if (!resolution) return resolveInTurn(inadequacy, precedence);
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
