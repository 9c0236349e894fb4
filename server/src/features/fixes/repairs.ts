import { isCompiled, type Analysis } from '../../analysis/analysis';
import { isConflictDiagnostic } from '../../analysis/diagnostics/conflicts';
import { derived } from '../../collections/memo';
import { flagsNamed } from '../../dialects/build';
import type { Repair } from '../../dialects/repair';
import type { Diagnostic } from '../../text/diagnostic';
import type { TextEdit } from '../../text/edit';
import { meet, type Span } from '../../text/span';
import type { Task } from '../../text/task';
import { addedErrors, analyzeEdited } from './edited';
import { keepsToIntent, removedTokens } from './intent';
import type { QuickFix } from './quick-fix';
import { respellings } from './respelling';

/** Each fix analyses the file again, and a selection may hold hundreds of diagnostics. */
const MAX_ANSWERED = 4;

const answersOf = derived<Analysis, [], Map<Diagnostic, QuickFix[]>>(() => new Map());

/** The fixes for all diagnostics but conflicts. Each has been tried. */
export function* findRepairs(analysis: Analysis, span: Span): Task<QuickFix[]> {
  const answers = answersOf(analysis);
  const met = analysis.diagnostics.filter((found) => meet(found.span, span) && !isConflictDiagnostic(found));
  const fixes = new Map<string, QuickFix>();
  for (const found of met.slice(0, MAX_ANSWERED)) {
    const answer = answers.get(found) ?? (yield* repairDiagnostic(analysis, found));
    answers.set(found, answer);
    for (const fix of answer) fixes.set(JSON.stringify(fix.edits), fix);
  }
  const cleanUps = (analysis.kind === 'grammar' && analysis.lowered.cleanUps?.(span)) || [];
  // A clean-up leaves the model as it is, so only a flag such as `-Werror` can make it fail.
  const hasErrorFlag = flagsNamed(analysis.version.options.build, 'warnings').some(({ value }) =>
    value?.includes('error'),
  );
  for (const { title, edits } of cleanUps) {
    if (hasErrorFlag && addedErrors(analysis, yield* analyzeEdited(analysis, edits)).length > 0) continue;
    fixes.set(JSON.stringify(edits), { kind: 'quickfix', title, edits, diagnostics: [] });
  }
  return [...fixes.values()];
}

function* repairDiagnostic(analysis: Analysis, found: Diagnostic): Task<QuickFix[]> {
  yield;
  const respelt = respellings(analysis, found);
  const own = (analysis.kind !== 'unknown' && analysis.lowered.repairs?.(found)) || [];
  const fixes: QuickFix[] = [];
  for (const first of [...respelt, ...own]) {
    for (let repair: Repair | undefined = first; repair; repair = repair.otherwise) {
      const { title, edits, intent } = repair;
      if (edits.length === 0) continue;
      const after = yield* analyzeEdited(analysis, edits);
      if (!cures(analysis, after, found, repair) || !(yield* keepsToIntent(analysis, after, intent)))
        continue;
      // A misspelt token was never meant, whatever the lexer says.
      const removed = intent.respells ? [] : removedTokens(analysis, after);
      const isPreferred = respelt.includes(first);
      fixes.push({
        kind: 'quickfix',
        title,
        edits,
        removedTokens: removed,
        diagnostics: [found],
        isPreferred,
      });
      break;
    }
  }
  return fixes;
}

/** The diagnostic goes, and no error comes but those elsewhere that it had kept from being seen. */
function cures(before: Analysis, after: Analysis, found: Diagnostic, { edits, otherwise }: Repair): boolean {
  if (before.kind === 'unknown') return false;
  // A rule that moves must not hide the other in its turn.
  const isAlike = ({ code, message }: Diagnostic) =>
    code === found.code && (code === 'unreachable-token' || message === found.message);
  if (
    after.kind === 'unknown' ||
    after.diagnostics.filter(isAlike).length >= before.diagnostics.filter(isAlike).length
  )
    return false;
  if (
    isCompiled(before) &&
    isCompiled(after) &&
    after.tables.conflicts.length > before.tables.conflicts.length
  )
    return false;

  const added = addedErrors(before, after);
  const wasBlind = before.kind === 'grammar' ? !before.tables : !before.dfas;
  if (!wasBlind || otherwise) return added.length === 0;
  const changed = spansAfter(edits);
  return !added.some(({ span }) => changed.some((other) => meet(other, span)));
}

/** Where the edits' texts stand once they are applied. */
function spansAfter(edits: readonly TextEdit[]): Span[] {
  let shift = 0;
  return edits
    .toSorted((a, b) => a.span.start - b.span.start)
    .map(({ span, text }) => {
      const start = span.start + shift;
      shift += text.length - (span.end - span.start);
      return { start, end: start + text.length };
    });
}
