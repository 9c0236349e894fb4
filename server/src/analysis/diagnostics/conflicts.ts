import { groupBy } from '../../collections/groups';
import type { Grammar, ProductionId } from '../../grammar/grammar';
import { actionItems, type ConflictCause } from '../../grammar/lr/conflict-causes';
import { reducedProductions, type Tables } from '../../grammar/lr/tables';
import { productionText, symbolNames } from '../../grammar/spelling';
import { diagnostic, type Diagnostic, type RelatedSpan } from '../../text/diagnostic';
import { listed } from '../../text/wording';
import type { CompiledAnalysis, GrammarAnalysis } from '../analysis';
import { severityOfFault } from './useless-symbols';

export const CONFLICT_TITLES = {
  'shift-reduce': 'Shift/reduce conflict',
  'reduce-reduce': 'Reduce/reduce conflict',
  'shift-shift': 'Shift/shift conflict',
};

/** Of the rules that a rival predicts, how many are linked. */
const MAX_PREDICTED = 3;

/** The dialect's verdict on the totals, and then one diagnostic for each cause. */
export function conflictDiagnostics({ grammar, tables, causes, lowered }: CompiledAnalysis): Diagnostic[] {
  const judgement = lowered.judgeConflicts(tables);
  const ofCauses = causes.map((cause) => {
    const { kind, production, rival, tokens, conflicts } = cause;
    const quoted = (id: ProductionId) => `“${productionText(grammar, id)}”`;
    const isUnwritten = grammar.productions[rival].lhs === grammar.terminalCount;
    const shift = isUnwritten
      ? 'shift'
      : `shift for ${rival === production ? 'the same rule' : quoted(rival)}`;
    const choice = {
      'shift-reduce': `reduce ${quoted(production)} or ${shift}`,
      'reduce-reduce': `reduce ${quoted(production)} or ${quoted(rival)}`,
      'shift-shift': `go on with ${quoted(production)} or ${shift}`,
    }[kind];
    const message = `${CONFLICT_TITLES[kind]} on ${listed(symbolNames(grammar, tokens), 8)}: the parser could ${choice}.`;
    const details = {
      severity: judgement.severityOf(conflicts[0]),
      related: rivalSpans(grammar, tables, cause),
    };
    return diagnostic(`${kind}-conflict`, grammar.productions[production].span, message, details);
  });
  return [...judgement.diagnostics, ...ofCauses];
}

function rivalSpans(grammar: Grammar, tables: Tables, cause: ConflictCause): RelatedSpan[] {
  const { kind, rival, conflicts } = cause;
  const link = (production: ProductionId, verb: string) => ({
    span: grammar.productions[production].span,
    message: `${verb} ${productionText(grammar, production)}`,
  });
  if (kind !== 'shift-reduce') return [link(rival, 'The other rule:')];
  const shifted = conflicts
    .slice(0, MAX_PREDICTED)
    .map(({ first }) => tables.shape.itemProduction[actionItems(tables, first)[0]]);
  // The start rule is not in the file.
  const written = [...new Set([rival, ...shifted])].filter(
    (id) => grammar.productions[id].lhs !== grammar.terminalCount,
  );
  return written.map((production) => link(production, 'Shifting goes on with'));
}

/** Rules that lose every conflict, or whose states conflicts cut off. */
export function neverReducedDiagnostics({ grammar, tables, lowered }: CompiledAnalysis): Diagnostic[] {
  if (grammar.policy.generalized) return [];
  const reduced = reducedProductions(tables);
  return grammar.productions.flatMap(({ lhs, span }, production) => {
    if (reduced[production] || !tables.shape.useful[production] || lhs === grammar.terminalCount) return [];
    const message = `The parser never reduces “${productionText(grammar, production)}”: conflicts are always resolved against it.`;
    return [diagnostic('useless-rule', span, message, severityOfFault(lowered, 'never-reduced'))];
  });
}

export function isConflictDiagnostic({ code }: Diagnostic): boolean {
  return (
    code === 'shift-reduce-conflict' || code === 'reduce-reduce-conflict' || code === 'shift-shift-conflict'
  );
}

/** Each cause has one diagnostic, and those at one place are in the order of their causes. */
export function diagnosticsOfCauses(
  { grammar, causes }: GrammarAnalysis,
  diagnostics: readonly Diagnostic[],
): Map<ConflictCause, Diagnostic | undefined> {
  const byPlace = groupBy(
    diagnostics.filter(isConflictDiagnostic),
    ({ code, span }) => `${code} ${span.start}`,
  );
  return new Map(
    causes.map((cause) => [
      cause,
      byPlace.get(`${cause.kind}-conflict ${grammar?.productions[cause.production].span.start}`)?.shift(),
    ]),
  );
}
