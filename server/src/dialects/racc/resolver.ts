import { resolveByPrecedence, type Action, type Conflict, type Resolver } from '../../grammar/lr/decision';

/**
 * The first reduction beats the others, and they count as one conflict however many they are. Only the first then
 * meets the shift, so precedence never hides a reduce/reduce conflict.
 */
export const RACC_RESOLVER: Resolver = {
  name: 'racc',
  decide(inadequacy, { precedence }) {
    const { state, token, shifts, reductions } = inadequacy;
    const shift = shifts.at(0);
    const reduce = reductions[0];
    const resolution = shift && resolveByPrecedence(shift, reduce, token, precedence);
    const conflicts: Conflict[] = [];
    if (shift && !resolution)
      conflicts.push({ kind: 'shift-reduce', state, token, first: shift, second: reduce });
    if (reductions.length > 1)
      conflicts.push({ kind: 'reduce-reduce', state, token, first: reduce, second: reductions[1] });
    const taken = resolution ? resolution.winner : (shift ?? reduce);
    const isOpen = (action: Action) => action === taken || (action.kind === 'reduce' && conflicts.length > 0);
    const open = [...shifts, ...reductions].filter(isOpen);
    return {
      state,
      token,
      shifts,
      reductions,
      open,
      taken,
      conflicts,
      resolutions: resolution ? [resolution] : [],
    };
  },
};
