import { applyEdits, type TextEdit } from '../../text/edit';
import type { Task } from '../../text/task';
import { startAnalysis, type Analysis, type AnalysisOptions } from '../../analysis/analysis';
import type { GrammarAnalysis } from '../../analysis/grammar-analysis';
import type { LexerAnalysis } from '../../analysis/lexer-analysis';
import { sourceFile } from '../../text/source-file';

/** The edited text, in the dialect and under the limits of `before`. `options` are those that it was made with. */
export function* analyzeEdited(
  before: GrammarAnalysis | LexerAnalysis,
  edits: readonly TextEdit[],
  options: AnalysisOptions,
): Task<Analysis> {
  yield;
  const { path, text, saved } = before.file;
  const staged = startAnalysis(sourceFile(path, applyEdits(text, edits), saved), {
    ...options,
    dialect: before.dialect,
    limits: before.limits,
    // A grammar's automata keep only their latest tables, and those must stay the file's own.
    earlier: before.kind === 'lexer' ? before : undefined,
  });
  const edited = yield* staged.completing();
  yield;
  return edited;
}
