import assert from 'node:assert/strict';
import { createVersion } from '../../server/src/analysis/version';
import { dialectNamed } from '../../server/src/dialects/registry';
import { hover } from '../../server/src/features/hover/hover';
import { plainText } from '../../server/src/text/rich-text';
import { sourceFile } from '../../server/src/text/source-file';
import { runToEnd } from '../../server/src/text/task';

export const CURSOR = '‸';

/** `path` picks the dialect, unless `options.dialect` names one. */
export function versionOf(path, text, { dialect = undefined, ...options } = {}, previous = undefined) {
  return createVersion(sourceFile(path, text), { ...options, dialect: dialectNamed(dialect) }, previous);
}

/** An exception inside Legwork fails the test instead of becoming a diagnostic. */
export function analyzeText(path, text, options = {}) {
  const analysis = runToEnd(versionOf(path, text, options).analysis());
  const internal = analysis.diagnostics.find(({ code }) => code === 'internal-error');
  assert.equal(internal?.message, undefined);
  return analysis;
}

/** An analysis as the result of a check that has no partners and no settings. */
export function alone(analysis) {
  return { analysis, diagnostics: analysis.diagnostics, partners: [] };
}

/** The hover at the ‸ in `marked`, as plain text. */
export function hoverText(path, marked) {
  const result = runToEnd(hover(analyzeText(path, marked.replace(CURSOR, '')), marked.indexOf(CURSOR)));
  return result && plainText(result.content);
}

export function errorsOf(analysis) {
  return analysis.diagnostics.filter(({ severity }) => severity === 'error');
}
