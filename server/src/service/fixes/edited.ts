import { applyEdits, type TextEdit } from '../../text/edit';
import { analyze, type Analysis, type AnalysisOptions } from '../analysis';
import type { GrammarAnalysis } from '../grammar-analysis';
import type { LexerAnalysis } from '../lexer-analysis';
import { sourceFile } from '../source-file';

/** The edited text, in the dialect and under the limits of `before`. `options` are those that it was made with. */
export function analyzeEdited(
  before: GrammarAnalysis | LexerAnalysis,
  edits: readonly TextEdit[],
  options: AnalysisOptions,
): Analysis {
  const { path, text, saved } = before.file;
  return analyze(sourceFile(path, applyEdits(text, edits), saved), {
    ...options,
    dialect: before.dialect,
    limits: before.kind === 'grammar' ? before.limits : before.compiled.limits,
  });
}
