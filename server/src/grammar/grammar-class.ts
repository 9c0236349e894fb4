import type { Limits } from '../text/limits';
import { runToEnd } from '../text/task';
import { lookaheadFlow } from './compile';
import { Routes } from './explain/routes';
import { findInadequacies } from './lr/inadequacies';
import type { Inadequacy } from './lr/decision';
import { withSlrLookaheads } from './lr/slr';
import type { Tables } from './lr/tables';

/** Each class holds those before it. */
export type GrammarClass = 'LR(0)' | 'SLR(1)' | 'LALR(1)' | 'LR(1)' | 'not LR(1)';

/** The weakest construction that has no conflict, with precedence left out. Builds no LR(1) automaton. */
export function grammarClass(tables: Tables, limits: Limits): GrammarClass {
  const { shape, lalr } = tables;
  const inadequacies =
    tables.automaton === lalr
      ? [...tables.decisions.values()].flat()
      : runToEnd(findInadequacies(shape, lalr, limits));
  if (inadequacies.length > 0) return survivesSplitting(inadequacies, tables) ? 'not LR(1)' : 'LR(1)';
  if (!lalr.states.choices.view().includes(1)) return 'LR(0)';
  return runToEnd(findInadequacies(shape, withSlrLookaheads(shape, lalr.graph), limits)).length > 0
    ? 'LALR(1)'
    : 'SLR(1)';
}

/** Merging states never makes a conflict with a shift, so only those between reductions need a look. */
function survivesSplitting(inadequacies: readonly Inadequacy[], tables: Tables): boolean {
  if (inadequacies.some(({ shifts }) => shifts.length > 0)) return true;
  const routes = new Routes(runToEnd(lookaheadFlow(tables)), tables);
  return inadequacies.some(({ state, token, reductions }) =>
    reductions.some((first, index) =>
      reductions
        .slice(index + 1)
        .some((second) =>
          runToEnd(routes.findLookaheadPath(state, [first.production, second.production], token)),
        ),
    ),
  );
}
