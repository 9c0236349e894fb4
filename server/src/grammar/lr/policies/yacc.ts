import {
  settleShiftReduce,
  type Action,
  type Conflict,
  type Contest,
  type Decision,
  type PrecedenceTable,
  type Reduce,
  type Settlement,
  type Shift,
} from '../decision';

/**
 * Each reduction in turn meets the shift, for as long as the shift is still standing: once a reduction
 * has beaten it, later ones stay whatever their precedence. Precedence never chooses between reductions.
 * Of what is left, the shift counts against the first reduction, and that one against each later one.
 */
export function resolveLikeYacc(contest: Contest, precedence: PrecedenceTable): Decision {
  const { state, token } = contest;
  let shift: Shift | undefined = contest.shifts[0];
  let isError = false;
  const reductions: Reduce[] = [];
  const settlements: Settlement[] = [];
  for (const reduce of contest.reductions) {
    const settlement: Settlement | undefined = shift && settleShiftReduce(shift, reduce, token, precedence);
    if (!settlement || settlement.winner === reduce) reductions.push(reduce);
    if (!settlement) continue;
    settlements.push(settlement);
    if (settlement.winner !== shift) shift = undefined;
    if (!settlement.winner) isError = true;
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
    shifts: contest.shifts,
    reductions: contest.reductions,
    open,
    taken,
    conflicts,
    settlements,
  };
}
