import {
  resolveByPrecedence,
  type Action,
  type Conflict,
  type Resolution,
  type Resolver,
} from '../../grammar/lr/decision';
import type { Tables } from '../../grammar/lr/tables';

/** Every reduction meets the shift and every other reduction, whatever precedence has made of the other meetings. */
export const LRAMA_RESOLVER: Resolver = {
  name: 'lrama',
  decide(inadequacy, { precedence }) {
    const { state, token, shifts, reductions } = inadequacy;
    const conflicts: Conflict[] = [];
    const resolutions: Resolution[] = [];
    const shift = shifts.at(0);
    for (const second of shift ? reductions : []) {
      const resolution = resolveByPrecedence(shifts[0], second, token, precedence);
      if (resolution) resolutions.push(resolution);
      else conflicts.push({ kind: 'shift-reduce', state, token, first: shifts[0], second });
    }
    for (const second of reductions.slice(1))
      conflicts.push({ kind: 'reduce-reduce', state, token, first: reductions[0], second });
    const isShifted = shift && resolutions.every(({ winner }) => winner === shift);
    const isError = resolutions.some(({ winner }) => !winner);
    const taken = isError ? undefined : isShifted ? shift : reductions[0];
    const isOpen = (action: Action) =>
      action === taken || conflicts.some(({ first, second }) => first === action || second === action);
    return { ...inadequacy, open: [...shifts, ...reductions].filter(isOpen), taken, conflicts, resolutions };
  },
};

/** Lrama counts one reduce/reduce conflict for each pair of rules in a state, however many tokens they share. */
export function countRulePairs({ decisions, automaton: { reductions, lookaheads } }: Tables): number {
  let count = 0;
  for (const state of decisions.keys()) {
    const end = reductions.starts[state + 1];
    for (let first = reductions.starts[state]; first < end; first++)
      for (let second = first + 1; second < end; second++)
        count += Number(lookaheads.intersects(first, lookaheads, second));
  }
  return count;
}
