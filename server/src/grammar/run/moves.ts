import type { ProductionId } from '../grammar';
import type { Action } from '../lr/decision';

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

/** A run stops after this many syntax errors. */
export const MAX_ERRORS = 100;
