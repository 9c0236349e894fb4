import type { Analysis } from '../../analysis/analysis';
import { isConflictDiagnostic } from '../../analysis/diagnostics/conflicts';
import { derived } from '../../collections/memo';
import type { Diagnostic } from '../../text/diagnostic';
import { applyEdits, type TextEdit } from '../../text/edit';
import type { Task } from '../../text/task';

export function* analyzeEdited({ file, version }: Analysis, edits: readonly TextEdit[]): Task<Analysis> {
  yield;
  const edited = yield* version.withText(applyEdits(file.text, edits)).analysis();
  yield;
  return edited;
}

/** The warnings that a flag such as `-Werror` makes errors. A fix counts conflicts by itself. */
const errorsByFlags = derived((analysis: Analysis): Diagnostic[] => {
  if (analysis.kind !== 'grammar' || !analysis.version.options.build?.flags.length) return [];
  const own = new Set(analysis.diagnostics);
  const judged = analysis.lowered.applyFlags?.(analysis.diagnostics, analysis.tables) ?? [];
  return judged.filter(
    (found) => found.severity === 'error' && !own.has(found) && !isConflictDiagnostic(found),
  );
});

function faultsOf(analysis: Analysis): Diagnostic[] {
  return [...analysis.diagnostics, ...errorsByFlags(analysis)];
}

/** Errors are told apart by their words, since places and line numbers move. */
export function addedErrors(before: Analysis, after: Analysis): Diagnostic[] {
  const errorsOf = (analysis: Analysis) => faultsOf(analysis).filter(({ severity }) => severity === 'error');
  const keyOf = ({ code, message }: Diagnostic) => `${code} ${message.replace(/\d+| Did you mean .*/g, '')}`;
  const old = new Set(errorsOf(before).map(keyOf));
  return errorsOf(after).filter((error) => !old.has(keyOf(error)));
}

/** More errors or warnings of some kind, conflicts aside. */
export function addsFault(before: Analysis, after: Analysis): boolean {
  const balance = new Map<string, number>();
  const tally = (diagnostics: readonly Diagnostic[], step: number) => {
    for (const found of diagnostics) {
      if (isConflictDiagnostic(found) || (found.severity !== 'error' && found.severity !== 'warning'))
        continue;
      const kind = `${found.severity} ${found.code}`;
      balance.set(kind, (balance.get(kind) ?? 0) + step);
    }
  };
  tally(faultsOf(before), -1);
  tally(faultsOf(after), 1);
  return [...balance.values()].some((change) => change > 0);
}
