import { zerosOf } from '../../collections/zeros';
import type { ConflictJudgement } from '../../dialects/lowered';
import type { ConflictCause } from '../../grammar/lr/conflict-causes';
import { conflictCount, rootCauses, type RootCause } from '../../grammar/lr/root-causes';
import { reducedProductions } from '../../grammar/lr/tables';
import { productionText } from '../../grammar/spelling';
import { diagnostic, type Diagnostic, type Severity } from '../../text/diagnostic';
import { meet, type Span } from '../../text/span';
import { mapEach, runToEnd, type Task } from '../../text/task';
import { isCompiled, type Analysis, type CompiledAnalysis } from '../analysis';
import { asWritten } from '../as-written';
import { conflictMessage, otherRules } from './conflict-message';
import { severityOfFault } from './useless-symbols';

export interface ConflictDiagnostic extends Diagnostic {
  readonly root: RootCause;
}

/** The diagnostics that a user sees for an analysis. A new conflict may have been moved to the edit that made it. */
export interface Listed {
  readonly analysis: Analysis;
  readonly diagnostics: readonly Diagnostic[];
}

/** The dialect's verdict on the totals, and then one diagnostic for each root cause. */
export function* conflictDiagnostics(analysis: CompiledAnalysis): Task<Diagnostic[]> {
  const { grammar, tables, causes, lowered } = analysis;
  const { shiftReduce = 0, reduceReduce = 0 } = analysis.stats;
  const judgement = lowered.judgeConflicts(tables, { shiftReduce, reduceReduce });
  const roots = yield* rootCauses(grammar, tables, causes);
  const expected = expectedRoots(roots, judgement);
  const ofRoots = yield* mapEach(roots, (root) =>
    rootDiagnostic(
      analysis,
      root,
      expected.has(root) ? 'hint' : judgement.severityOf(root.causes[0].conflicts[0]),
    ),
  );
  return [...judgement.diagnostics, ...ofRoots];
}

/** Where one root alone makes the count too high, the others are those that the file expects. */
function expectedRoots(roots: readonly RootCause[], { surplus }: ConflictJudgement): Set<RootCause> {
  const expected = [...(surplus ?? [])].flatMap(([kind, count]) => {
    const alike = roots.filter(({ causes }) => causes[0].kind === kind);
    const culprits = alike.filter(({ causes }) => conflictCount(causes) === count);
    return culprits.length === 1 ? alike.filter((root) => root !== culprits[0]) : [];
  });
  return new Set(expected);
}

export function rootDiagnostic(
  analysis: CompiledAnalysis,
  root: RootCause,
  severity: Severity,
): ConflictDiagnostic {
  const [grammar, { tables }] = [asWritten(analysis), analysis];
  const { causes, production } = root;
  const found = diagnostic(
    `${causes[0].kind}-conflict`,
    grammar.productions[production].span,
    conflictMessage(grammar, tables, root),
    { severity, related: otherRules(grammar, tables, causes, production) },
  );
  return { ...found, root };
}

/** The diagnostics for those causes of `found` that are kept. */
export function narrowed(
  analysis: CompiledAnalysis,
  found: ConflictDiagnostic,
  isKept: (cause: ConflictCause) => boolean,
): ConflictDiagnostic[] {
  const causes = found.root.causes.filter(isKept);
  if (causes.length === found.root.causes.length) return [found];
  if (causes.length === 0) return [];
  const roots = runToEnd(rootCauses(analysis.grammar, analysis.tables, causes));
  return roots.map((root) => rootDiagnostic(analysis, root, found.severity));
}

/** The diagnostics that are shown at a place, and then those with a rule to reduce there. `causes` are that place's. */
export function conflictsAt(
  analysis: CompiledAnalysis,
  span: Span,
  listed?: Listed,
): { found: ConflictDiagnostic; causes: readonly ConflictCause[] }[] {
  const seen = (listed?.analysis === analysis ? listed.diagnostics : []).filter(isConflictDiagnostic);
  const seenCauses = new Set(seen.flatMap(({ root }) => root.causes));
  const unseen = analysis.diagnostics
    .filter(isConflictDiagnostic)
    .flatMap((found) => narrowed(analysis, found, (cause) => !seenCauses.has(cause)));
  const isHere = ({ production }: ConflictCause) => meet(analysis.grammar.productions[production].span, span);
  const isShown = (found: Diagnostic) => Number(meet(found.span, span));
  return [...seen, ...unseen]
    .sort((a, b) => isShown(b) - isShown(a))
    .map((found) => ({
      found,
      causes: isShown(found) ? found.root.causes : found.root.causes.filter(isHere),
    }))
    .filter(({ causes }) => causes.length > 0);
}

/** The numbers of the states that the hover at `offset` explains. */
export function conflictStatesAt(analysis: Analysis, offset: number, listed?: Listed): number[] {
  if (!isCompiled(analysis)) return [];
  const conflicts = conflictsAt(analysis, { start: offset, end: offset }, listed);
  return [
    ...new Set(conflicts.map(({ causes }) => analysis.tables.stateNumbers[causes[0].conflicts[0].state])),
  ];
}

/** Rules that lose every conflict, or whose states conflicts cut off. */
export function neverReducedDiagnostics(analysis: CompiledAnalysis): Diagnostic[] {
  const { grammar, tables, lowered } = analysis;
  if (grammar.policy.generalized) return [];
  const reduced = reducedProductions(tables);
  return zerosOf(reduced).flatMap((production) => {
    const { lhs, span } = grammar.productions[production];
    if (!tables.shape.useful[production] || lhs === grammar.terminalCount) return [];
    const message = `The parser never reduces “${productionText(asWritten(analysis), production)}”: conflicts are always resolved against it.`;
    return [diagnostic('useless-rule', span, message, severityOfFault(lowered, 'never-reduced'))];
  });
}

export function isConflictDiagnostic(found: Diagnostic): found is ConflictDiagnostic {
  return 'root' in found;
}
