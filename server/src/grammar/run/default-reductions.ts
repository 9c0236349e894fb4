import { group } from '../../collections/groups';
import type { Grammar, SymbolId } from '../grammar';
import type { StateId } from '../lr/automaton';
import type { Tables } from '../lr/tables';
import { FAIL, moveOf, reduceBy, soleReduction, type Move } from './moves';

/** What a generator writes for one state: the entries that it lists, and the move on any other token. */
export interface PackedRow {
  readonly listed: ReadonlyMap<SymbolId, Move>;
  readonly otherwise: Move;
}

/** Gives every token with an action, and `FAIL` where `%nonassoc` made it an error. */
type Moves = () => ReadonlyMap<SymbolId, Move>;

export function packLikeBison(grammar: Grammar, tables: Tables, state: StateId, movesOf: Moves): PackedRow {
  const { defaultReductions } = grammar.policy;
  const sole = soleReduction(tables, state);
  if (sole >= 0 && defaultReductions !== 'accepting') return { listed: new Map(), otherwise: reduceBy(sole) };
  const moves = movesOf();
  const reductions = Array.from(group(tables.automaton.reductions, state), reduceBy);
  let hasDefault = defaultReductions === 'most' && reductions.length > 0;
  moves.forEach((move, token) => (hasDefault &&= move <= 0 || grammar.symbols[token].role !== 'error'));
  return without(moves, hasDefault ? commonest(reductions, moves.values()) : FAIL);
}

export function packLikeLemon(grammar: Grammar, tables: Tables, state: StateId, movesOf: Moves): PackedRow {
  const moves = movesOf();
  const { productions, terminalCount, wildcard } = grammar;
  // A reduction that `%nonassoc` hid behind an error still stands in Lemon's list.
  const standing = new Map(moves);
  for (const { token, taken, countedAsTaken = [] } of tables.decisions.get(state) ?? []) {
    if (!taken) standing.set(token, moveOf(countedAsTaken[0]));
  }
  const inOrder = [...standing].sort(([a], [b]) => a - b).map(([, move]) => move);
  const start = productions[0].rhs[0];
  const candidates = new Set(inOrder.filter((move) => move < 0 && productions[~move].lhs !== start));
  const shiftsWildcard = wildcard !== undefined && (moves.get(wildcard) ?? FAIL) > 0;
  const otherwise = shiftsWildcard ? FAIL : commonest([...candidates], inOrder);
  // Only choosing a default sorts the errors last, where they overwrite the reductions.
  if (otherwise === FAIL) return { listed: standing, otherwise };
  const hasOtherTransition = group(tables.automaton.transitions, state).some(
    (symbol) => symbol >= terminalCount || grammar.symbols[symbol].role === 'error',
  );
  // Lemon drops a state that has one reduction and no shift, and its `%nonassoc` errors with it.
  if (!hasOtherTransition && inOrder.every((move) => move === otherwise || move === FAIL))
    return { listed: new Map(), otherwise };
  return without(moves, otherwise);
}

/** The candidate that most tokens have. The first wins a tie. */
function commonest(candidates: readonly Move[], moves: Iterable<Move>): Move {
  const counts = new Map<Move, number>();
  for (const move of moves) counts.set(move, (counts.get(move) ?? 0) + 1);
  let best = FAIL;
  let bestCount = 0;
  for (const candidate of candidates) {
    const count = counts.get(candidate) ?? 0;
    if (count > bestCount) [best, bestCount] = [candidate, count];
  }
  return best;
}

function without(moves: ReadonlyMap<SymbolId, Move>, otherwise: Move): PackedRow {
  const listed = new Map<SymbolId, Move>();
  moves.forEach((move, token) => move !== otherwise && listed.set(token, move));
  return { listed, otherwise };
}
