import { group } from '../../collections/groups';
import { sameElements } from '../../collections/same';
import { allDecisions, type Tables } from '../../grammar/lr/tables';
import { diagnostic, type Diagnostic } from '../../text/diagnostic';
import type { Model } from '../parameterized/model';

/** Lrama 0.8 stops with a fault of its own when it writes a state in which only some reductions have lookaheads. */
export function tableFailures(model: Model, tables: Tables): Diagnostic[] {
  return [...twinErrors(model, tables), ...unfollowedErrors(model, tables)];
}

function unfollowedErrors({ productions, starts }: Model, { shape, automaton }: Tables): Diagnostic[] {
  if (!shape.productive.includes(0)) return [];
  const { reductions, lookaheads } = automaton;
  const unfollowed = new Set<number>();
  for (let state = 0; state < automaton.stateCount; state++) {
    const ids = group(reductions, state);
    const bare = ids.filter((_, at) => lookaheads.members(reductions.starts[state] + at).length === 0);
    if (bare.length < ids.length) for (const id of bare) unfollowed.add(id);
  }
  return Array.from(unfollowed, (id) => {
    const { lhs, span } = productions[id - starts.length];
    return diagnostic(
      'useless-rule',
      span,
      `Lrama 0.8 fails on this rule, since no token can follow ${lhs.name}.`,
      { severity: 'error' },
    );
  });
}

/** Lrama tells rules apart by their symbols, action and line, so of two that are alike only one gets any. */
function twinErrors({ file, productions, starts }: Model, tables: Tables): Diagnostic[] {
  const errors = new Map<number, Diagnostic>();
  for (const { reductions } of allDecisions(tables)) {
    const rivals = reductions.map(({ production }) => productions[production - starts.length]);
    rivals.forEach(({ lhs, rhs, span, mark, origin }, at) => {
      const hasTwin = rivals
        .slice(0, at)
        .some(
          (other) =>
            other.lhs === lhs &&
            other.mark === mark &&
            sameElements(other.rhs, rhs) &&
            other.origin?.alternative.action?.text === origin?.alternative.action?.text &&
            !file.text.slice(other.span.start, span.start).includes('\n'),
        );
      const message = `${lhs.name} has the alternative “${rhs.map(({ name }) => name).join(' ') || '(empty)'}” twice, which Lrama 0.8 fails on.`;
      if (hasTwin) errors.set(span.start, diagnostic('duplicate-definition', span, message));
    });
  }
  return [...errors.values()];
}
