import assert from 'node:assert/strict';
import { analyze } from '../../server/src/analysis/analysis';
import { hover } from '../../server/src/features/hover/hover';
import { sourceFile } from '../../server/src/text/source-file';
import { plainText } from '../../server/src/text/rich-text';

export const CURSOR = '‸';

/** `path` picks the dialect. An exception inside Legwork fails the test instead of becoming a diagnostic. */
export function analyzeText(path, text, options = {}) {
  const analysis = analyze(sourceFile(path, text), options);
  const internal = analysis.diagnostics.find(({ code }) => code === 'internal-error');
  assert.equal(internal?.message, undefined);
  return analysis;
}

/** The hover at the ‸ in `marked`, as plain text. */
export function hoverText(path, marked) {
  const result = hover(analyzeText(path, marked.replace(CURSOR, '')), marked.indexOf(CURSOR));
  return result && plainText(result.content);
}

export function errorsOf(analysis) {
  return analysis.diagnostics.filter(({ severity }) => severity === 'error');
}
