import { remembered } from '../../collections/memo';
import type { Task } from '../../text/task';
import { END_OF_INPUT, type SymbolId } from '../grammar';
import type { StateId } from '../lr/automaton';
import type { Action, Decision } from '../lr/decision';
import { decisionAt } from '../lr/tables';
import { rhsLength } from '../shape';
import { FAIL, moveOf, productionOf, type Move } from './moves';
import { isTimeToPause } from './pace';
import type { ParseTable } from './parse-table';

/** The parser had to take `needed` before the token at `position`, and its tables chose otherwise. */
export interface LostChoice {
  readonly decision: Decision;
  readonly needed: Action;
  readonly position: number;
}

/** Equal stacks are one object. */
interface Stack {
  readonly state: StateId;
  readonly below: Stack | undefined;
  above?: Map<StateId, Stack>;
  /** The positions at which it has met a decision. */
  decidedAt?: Set<number>;
}

interface Path {
  readonly stack: Stack;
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
  const { shape, tables } = table;
  if (tables.decisions.size === 0) return undefined;
  const paths: Path[] = [{ stack: { state: table.startState, below: undefined }, position: 0 }];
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
        if (stack.decidedAt?.has(position)) break;
        (stack.decidedAt ??= new Set()).add(position);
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
      if (move < 0) {
        for (let left = rhsLength(shape, productionOf(move)); left > 0; left--) stack = stack.below ?? stack;
        move = table.goto(stack.state, shape.lhs[productionOf(move)]);
      }
      stack = pushed(stack, move);
    }
    if (maxMoves === Infinity) maxMoves = moves + MAX_MOVES;
  }
  return undefined;
}

function pushed(below: Stack, state: StateId): Stack {
  return remembered((below.above ??= new Map<StateId, Stack>()), state, () => ({ state, below }));
}

/** A token with no action of its own follows the decision on its fallback. */
function decisionOn(table: ParseTable, state: StateId, token: SymbolId): Decision | undefined {
  const own = decisionAt(table.tables, state, token);
  const fallback = table.grammar.symbols[token]?.fallback;
  if (own || fallback === undefined) return own;
  const row = table.row(state);
  return row.move(token) === row.move(fallback) ? decisionAt(table.tables, state, fallback) : undefined;
}
