import type { ProductionId, SymbolId } from '../grammar';
import type { StateId } from '../lr/automaton';
import type { Action } from '../lr/decision';
import type { Tables } from '../lr/tables';

/** An action as a number: a shift is its target, which is never state 0, and a reduction is negative. */
export type Move = number;

export const FAIL: Move = 0;

/** Stands in the input for text that is no terminal of the grammar. */
export const UNKNOWN_TOKEN = -1;

export function reduceBy(production: ProductionId): Move {
  return ~production;
}

export function productionOf(move: Move): ProductionId {
  return ~move;
}

export function moveOf(action: Action | undefined): Move {
  if (!action) return FAIL;
  return action.kind === 'shift' ? action.target : reduceBy(action.production);
}

/**
 * Visits each token that a state has an action for. Where a token comes again, the last move counts, which is `FAIL`
 * if `%nonassoc` made it an error.
 */
export function forEachMove(
  { shape, automaton, decisions }: Tables,
  state: StateId,
  visit: (token: SymbolId, move: Move) => void,
): void {
  const { transitions, targets, reductions, lookaheads } = automaton;
  for (let at = reductions.starts[state]; at < reductions.starts[state + 1]; at++)
    for (const token of lookaheads.members(at)) visit(token, reduceBy(reductions.values[at]));
  for (let at = transitions.starts[state]; at < transitions.starts[state + 1]; at++) {
    const symbol = transitions.values[at];
    if (symbol >= shape.terminalCount) break;
    const members = shape.members[symbol];
    if (members) for (const token of members) visit(token, targets[at]);
    else visit(symbol, targets[at]);
  }
  for (const { token, taken } of decisions.get(state) ?? []) visit(token, moveOf(taken));
}

/** The one reduction of a state that has no other, and no shift, not even one that precedence removed. Otherwise -1. */
export function soleReduction({ shape, automaton }: Tables, state: StateId): ProductionId {
  const { reductions, transitions } = automaton;
  const [reduction, transition] = [reductions.starts[state], transitions.starts[state]];
  const shifts =
    transition < transitions.starts[state + 1] && transitions.values[transition] < shape.terminalCount;
  return !shifts && reductions.starts[state + 1] === reduction + 1 ? reductions.values[reduction] : -1;
}

/** A run stops after this many syntax errors. */
export const MAX_ERRORS = 100;
