import type { Limits } from '../text/limits';
import type { Task } from '../text/task';
import { lookaheadFlow } from './compile';
import { Routes } from './explain/routes';
import { findInadequacies } from './lr/inadequacies';
import type { Inadequacy } from './lr/decision';
import { withSlrLookaheads } from './lr/slr';
import { allDecisions, type Tables } from './lr/tables';

/** Each class holds those before it. */
export type GrammarClass = 'LR(0)' | 'SLR(1)' | 'LALR(1)' | 'LR(1)' | 'not LR(1)';

/** The weakest construction that has no conflict, with precedence left out. Builds no LR(1) automaton. */
export function* grammarClass(tables: Tables, limits: Limits): Task<GrammarClass> {
  const { shape, lalr } = tables;
  const inadequacies =
    tables.automaton === lalr ? allDecisions(tables) : yield* findInadequacies(shape, lalr, limits);
  if (inadequacies.length > 0)
    return (yield* survivesSplitting(inadequacies, tables)) ? 'not LR(1)' : 'LR(1)';
  if (!lalr.states.choices.view().includes(1)) return 'LR(0)';
  const underSlr = yield* findInadequacies(shape, withSlrLookaheads(shape, lalr.graph), limits);
  return underSlr.length > 0 ? 'LALR(1)' : 'SLR(1)';
}

/** Merging states never makes a conflict with a shift, so only those between reductions need a look. */
function* survivesSplitting(inadequacies: readonly Inadequacy[], tables: Tables): Task<boolean> {
  if (inadequacies.some(({ shifts }) => shifts.length > 0)) return true;
  const routes = yield* Routes.build(yield* lookaheadFlow(tables), tables);
  for (const { state, token, reductions } of inadequacies) {
    for (const [index, first] of reductions.entries())
      for (const second of reductions.slice(index + 1))
        if (yield* routes.findLookaheadPath(state, [first.production, second.production], token)) return true;
    yield;
  }
  return false;
}
