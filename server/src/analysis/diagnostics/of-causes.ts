import { groupBy } from '../../collections/groups';
import type { ConflictCause } from '../../grammar/lr/conflict-causes';
import type { Diagnostic } from '../../text/diagnostic';
import type { GrammarAnalysis } from '../analysis';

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
