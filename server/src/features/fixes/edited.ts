import type { Analysis } from '../../analysis/analysis';
import { applyEdits, type TextEdit } from '../../text/edit';
import type { Task } from '../../text/task';

export function* analyzeEdited({ file, version }: Analysis, edits: readonly TextEdit[]): Task<Analysis> {
  yield;
  const edited = yield* version.withText(applyEdits(file.text, edits)).analysis();
  yield;
  return edited;
}
