import { findRepair, lrTrials, type TokenRepair } from '../../../grammar/recovery/repair-search';
import type { Machine } from './machine';
import { isFinal, LENGTHS, LHS, moveOn, STATES } from './table';
import { TABLES } from './written';

const INSERTABLE = TABLES.insertable.map(([token, cost]) => ({ token, cost }));

/** The repair of an error at the parser's position. It starts no earlier than the token at "from". */
export function searchRepair(run: Machine, from: number): TokenRepair | undefined {
  const { cells, position } = run;
  const { terminals, starts, ends, count } = run.tokens;
  const top = run.stackBefore(from);
  const trials = lrTrials({
    stateCount: STATES,
    lhs: LHS,
    top,
    move: moveOn,
    goto: moveOn,
    rhsLength: (production) => LENGTHS[production],
    isFinal,
    state: (cell) => cells.state(cell),
    below: (cell) => cells.below(cell),
  });
  const rules = {
    insertable: INSERTABLE,
    canType: (token: number) => TABLES.words[token] !== '',
    canDelete: (at: number) => starts[at] < ends[at],
  };
  const search = findRepair(trials, rules, terminals.subarray(0, count), top, from, position);
  for (let step = search.next(); ; step = search.next()) if (step.done) return step.value;
}
