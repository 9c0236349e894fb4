import { BELOW, DEPTH, FROM, LAST_CHILD, MAKER, STATE, TO, WIDTH } from './cells';
import type { Machine } from './machine';
import { buildRow, END_OF_INPUT, FAIL, LENGTHS, LHS, ROWS } from './table';
import { TABLES } from './written';

/** A longer run of reductions on one token may be a loop. */
const MAX_QUICK_REDUCTIONS = 32;
/** With -1 for a production whose action does more than reduce. */
const QUICK_LENGTHS = LENGTHS.map((length, id) => (TABLES.droppingLookahead.indexOf(id) < 0 ? length : -1));

/**
 * Takes tokens as long as plain shifts and reductions will do, which for a valid input is nearly all
 * the work. It leaves the run just after a shift, and undoes the moves on the token that stopped it.
 */
export function runFastPath(run: Machine): void {
  const { cells, earlier } = run;
  const { terminals } = run.tokens;
  const ringMask = earlier.length - 1;
  const rows = ROWS;
  const lengths = QUICK_LENGTHS;
  const lhs = LHS;
  const values = cells.reserve(MAX_QUICK_REDUCTIONS + 1);
  const room = values.length - (MAX_QUICK_REDUCTIONS + 1) * WIDTH;
  let { top: settled, position } = run;
  let free = cells.length;
  let state = values[settled + STATE];
  let depth = values[settled + DEPTH];
  tokens: for (let token = terminals[position]; token !== END_OF_INPUT && free <= room;) {
    let top = settled;
    let cell = free;
    let move = (rows[state] ?? buildRow(state))[token + 1];
    for (let left = MAX_QUICK_REDUCTIONS; move < 0; left--) {
      const length = lengths[~move];
      if (length < 0 || left === 0) break tokens;
      let first = top;
      for (let count = length; count > 1; count--) first = values[first + BELOW];
      const below = length > 0 ? values[first + BELOW] : top;
      const uncovered = values[below + STATE];
      state = (rows[uncovered] ?? buildRow(uncovered))[lhs[~move] + 1];
      depth += 1 - length;
      values[cell + STATE] = state;
      values[cell + BELOW] = below;
      values[cell + DEPTH] = depth;
      values[cell + MAKER] = ~move;
      values[cell + LAST_CHILD] = top;
      values[cell + FROM] = length > 0 ? values[first + FROM] : position;
      values[cell + TO] = length > 0 ? values[top + TO] : position;
      top = cell;
      cell += WIDTH;
      move = (rows[state] ?? buildRow(state))[token + 1];
    }
    if (move === FAIL) break;
    state = move;
    values[cell + STATE] = state;
    values[cell + BELOW] = top;
    values[cell + DEPTH] = ++depth;
    values[cell + MAKER] = ~token;
    values[cell + LAST_CHILD] = top;
    values[cell + FROM] = position;
    values[cell + TO] = ++position;
    settled = earlier[position & ringMask] = cell;
    free = cell + WIDTH;
    token = terminals[position];
  }
  cells.length = free;
  run.top = settled;
  run.position = position;
}
