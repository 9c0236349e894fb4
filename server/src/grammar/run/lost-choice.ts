import { remembered } from '../../collections/memo';
import type { Task } from '../../text/task';
import { END_OF_INPUT, type SymbolId } from '../grammar';
import type { StateId } from '../lr/automaton';
import type { Action, Decision } from '../lr/decision';
import { decisionAt } from '../lr/tables';
import { InternedStack } from './interned-stack';
import { FAIL, moveOf, productionOf, type Move } from './moves';
import { isTimeToPause } from './pace';
import type { ParseTable } from './parse-table';

/** The parser had to take `needed` before the token at `position`, and its tables chose otherwise. */
export interface LostChoice {
  readonly decision: Decision;
  readonly needed: Action;
  readonly position: number;
}

interface Path {
  readonly stack: InternedStack;
  readonly position: number;
  /** Its next move, if that is not the table's. */
  readonly move?: Move;
  /** The first choice on it that the parser could not have made. */
  readonly lost?: LostChoice;
}

/** The moves after the parser's own error, and those that each token past it adds. */
const MAX_MOVES = 20_000;
const MAX_MOVES_PER_TOKEN = 40;
/** More moves on one token are taken for a loop, beyond those that unwind the input so far. */
const MAX_IDLE = 500;

/**
 * Finds the decision that lost an input which the grammar's rules derive. It backtracks over the actions that
 * conflicts and precedence removed, the latest first, so no parse of the input follows the parser further.
 */
export function* findLostChoice(
  table: ParseTable,
  tokens: Int32Array,
  isGeneralized: boolean,
): Task<LostChoice | undefined> {
  if (table.tables.decisions.size === 0) return undefined;
  const paths: Path[] = [{ stack: new InternedStack(table.startState), position: 0 }];
  /** By stack: the positions at which it has met a decision. */
  const decided = new Map<InternedStack, Set<number>>();
  let [moves, maxMoves, furthest] = [0, Infinity, 0];
  for (let path; (path = paths.pop());) {
    let { stack, position, move } = path;
    for (let idle = 0; idle < MAX_IDLE + 2 * position; idle++, move = undefined) {
      if (position > furthest) [furthest, maxMoves] = [position, maxMoves + MAX_MOVES_PER_TOKEN];
      if (moves > maxMoves) return undefined;
      if (isTimeToPause(moves++)) yield;
      const token = tokens[position] ?? END_OF_INPUT;
      const decision = move === undefined ? decisionOn(table, stack.state, token) : undefined;
      move ??= table.row(stack.state).move(token);
      if (decision) {
        const positions = remembered(decided, stack, () => new Set());
        if (positions.has(position)) break;
        positions.add(position);
        for (const needed of [...decision.shifts, ...decision.reductions]) {
          const lost =
            isGeneralized && decision.open.includes(needed) ? undefined : { decision, needed, position };
          if (moveOf(needed) !== move)
            paths.push({ stack, position, move: moveOf(needed), lost: path.lost ?? lost });
        }
      }
      if (move === FAIL) break;
      if (move > 0 && token === END_OF_INPUT && table.row(move).isFinal) return path.lost;
      if (move > 0 && position < tokens.length) [position, idle] = [position + 1, 0];
      stack = move < 0 ? stack.reduced(table, productionOf(move)) : stack.pushed(move);
    }
    if (maxMoves === Infinity) maxMoves = moves + MAX_MOVES;
  }
  return undefined;
}

/** A token with no action of its own follows the decision on its fallback. */
function decisionOn(table: ParseTable, state: StateId, token: SymbolId): Decision | undefined {
  const own = decisionAt(table.tables, state, token);
  const fallback = table.grammar.symbols[token]?.fallback;
  if (own || fallback === undefined) return own;
  const row = table.row(state);
  return row.move(token) === row.move(fallback) ? decisionAt(table.tables, state, fallback) : undefined;
}
