import { isCompiled, type Analysis } from '../../analysis/analysis';
import { isConflictDiagnostic, narrowed } from '../../analysis/diagnostics/conflicts';
import { remembered } from '../../collections/memo';
import type { ConflictCause } from '../../grammar/lr/conflict-causes';
import { inFileOrder, type Diagnostic } from '../../text/diagnostic';
import { subjectFinder } from './subjects';

/** A file's diagnostics in a project's baseline: by code, their subjects, each as often as it occurs. */
export type Recorded = Readonly<Record<string, readonly string[]>>;

/** A conflict that `%expect` covers today may fail tomorrow, when another joins it. */
function isRecordable(found: Diagnostic): boolean {
  return found.severity === 'error' || found.severity === 'warning' || isConflictDiagnostic(found);
}

/** Sorted, so that moving a rule does not change the baseline's file. */
export function record(analysis: Analysis, diagnostics: readonly Diagnostic[]): Recorded {
  const subjectsOf = subjectFinder(analysis);
  const byCode = new Map<string, string[]>();
  for (const found of diagnostics.filter(isRecordable))
    for (const subject of subjectsOf(found)) remembered(byCode, found.code, () => []).push(subject);
  return Object.fromEntries([...byCode.keys()].sort().map((code) => [code, byCode.get(code)?.sort() ?? []]));
}

/** What was recorded becomes a hint. A new conflict is an error, as it is against an earlier version. */
export function judgeByRecord(old: Recorded, analysis: Analysis, all: readonly Diagnostic[]): Diagnostic[] {
  const subjectsOf = subjectFinder(analysis);
  const left = new Map<string, number>();
  const count = (key: string, change: number) => {
    left.set(key, (left.get(key) ?? 0) + change);
    return left.get(key) ?? 0;
  };
  for (const [code, subjects] of Object.entries(old))
    for (const subject of subjects) count(`${code} ${subject}`, 1);
  const isNew = (found: Diagnostic) =>
    subjectsOf(found).filter((subject) => count(`${found.code} ${subject}`, -1) < 0).length > 0;
  const asOld = (found: Diagnostic): Diagnostic => ({ ...found, severity: 'hint' });
  const asNew = (found: Diagnostic, severity = found.severity): Diagnostic => ({
    ...found,
    severity,
    message: `New since the baseline: ${found.message}`,
  });
  const judged = all.flatMap((found) => {
    if (!isRecordable(found)) return found;
    if (!isConflictDiagnostic(found) || !isCompiled(analysis))
      return isNew(found) ? asNew(found) : asOld(found);
    // One diagnostic may stand for both old and new conflicts.
    const alone = (cause: ConflictCause) => ({ ...found, root: { ...found.root, causes: [cause] } });
    const added = new Set(found.root.causes.filter((cause) => isNew(alone(cause))));
    return [
      ...narrowed(analysis, found, (cause) => !added.has(cause)).map(asOld),
      ...narrowed(analysis, found, (cause) => added.has(cause)).map((each) => asNew(each, 'error')),
    ];
  });
  return inFileOrder(judged);
}
