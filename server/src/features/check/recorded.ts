import type { Analysis } from '../../analysis/analysis';
import { isConflictDiagnostic } from '../../analysis/diagnostics/conflicts';
import { remembered } from '../../collections/memo';
import type { Diagnostic } from '../../text/diagnostic';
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
  return all.map((found): Diagnostic => {
    if (!isRecordable(found)) return found;
    const added = subjectsOf(found).filter((subject) => count(`${found.code} ${subject}`, -1) < 0);
    if (added.length === 0) return { ...found, severity: 'hint' };
    const severity = isConflictDiagnostic(found) ? 'error' : found.severity;
    return { ...found, severity, message: `New since the baseline: ${found.message}` };
  });
}
