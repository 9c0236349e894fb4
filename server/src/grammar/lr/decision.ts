import type { Associativity, ProductionId, StateId, SymbolId } from '../ids';

export interface Shift {
  readonly kind: 'shift';
  /** The token, or a class of terminals that holds it. */
  readonly symbol: SymbolId;
  readonly target: StateId;
}

export interface Reduce {
  readonly kind: 'reduce';
  readonly production: ProductionId;
}

export type Action = Shift | Reduce;

/** A state and token for which the automaton has more than one action. */
export interface Inadequacy {
  readonly state: StateId;
  readonly token: SymbolId;
  readonly shifts: readonly Shift[];
  /** In the order of their productions, or for goyacc in that of their items. */
  readonly reductions: readonly Reduce[];
}

/** A pair of actions that precedence did not settle, and that the generator counts. */
export interface Conflict {
  readonly kind: 'shift-reduce' | 'reduce-reduce' | 'shift-shift';
  readonly state: StateId;
  readonly token: SymbolId;
  /** The one that the parser prefers. In a shift/reduce conflict, the shift. */
  readonly first: Action;
  readonly second: Action;
}

/** A pair of actions that precedence chose between, without a word from the generator. */
export interface Resolution {
  readonly first: Action;
  readonly second: Reduce;
  /** Neither, when `%nonassoc` makes the token an error. */
  readonly winner: Action | undefined;
  readonly by: 'level' | 'associativity';
}

export interface Decision extends Inadequacy {
  /** The actions that precedence left. A generalized parser tries them all. */
  readonly open: readonly Action[];
  /** What the parser does. Nothing means a syntax error. */
  readonly taken: Action | undefined;
  /** What the generator takes for used when it looks for rules that never reduce, if not just `taken`. */
  readonly countedAsTaken?: readonly Action[];
  readonly conflicts: readonly Conflict[];
  readonly resolutions: readonly Resolution[];
}

/** The level of a production that prefers to shift. */
export const LOWEST_LEVEL = -1;

/** Precedence as numbers. Level 0 means none. */
export interface PrecedenceTable {
  readonly tokenLevel: readonly number[];
  readonly tokenAssociativity: readonly Associativity[];
  readonly productionLevel: readonly number[];
}

/** A generator's way of choosing between actions and counting what it could not choose. */
export type ResolutionPolicy = (inadequacy: Inadequacy, precedence: PrecedenceTable) => Decision;

/** A policy that a dialect brings along. Tables are reused between policies that have one name. */
export interface Resolver {
  readonly name: string;
  decide(inadequacy: Inadequacy, context: ResolverContext): Decision;
}

export interface ResolverContext {
  readonly precedence: PrecedenceTable;
  /** For each item that the shift goes on with, its production. */
  shifters(shift: Shift): readonly ProductionId[];
}

/** What precedence says to shifting the token against reducing. Nothing if it has no answer. */
export function resolveByPrecedence(
  shift: Shift,
  reduce: Reduce,
  token: SymbolId,
  precedence: PrecedenceTable,
): Resolution | undefined {
  const tokenLevel = precedence.tokenLevel[token];
  const productionLevel = precedence.productionLevel[reduce.production];
  if (tokenLevel === 0 || productionLevel === 0) return undefined;
  if (tokenLevel !== productionLevel) {
    const winner = tokenLevel > productionLevel ? shift : reduce;
    return { first: shift, second: reduce, winner, by: 'level' };
  }
  const associativity = precedence.tokenAssociativity[token];
  if (associativity === 'none') return undefined;
  const winner = associativity === 'left' ? reduce : associativity === 'right' ? shift : undefined;
  return { first: shift, second: reduce, winner, by: 'associativity' };
}
