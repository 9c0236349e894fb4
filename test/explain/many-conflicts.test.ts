import assert from 'node:assert/strict';
import { conflictDiagnostics } from '../../server/src/analysis/diagnostics/conflicts';
import { baselineOf, markNewSinceSave } from '../../server/src/features/check/baseline';
import { conflictReports } from '../../server/src/features/check/conflict-report';
import { diagnosticExplainer } from '../../server/src/features/check/explained-diagnostics';
import { hover } from '../../server/src/features/hover/hover';
import { conflictCauses } from '../../server/src/grammar/lr/conflict-causes';
import { DEFAULT_LIMITS } from '../../server/src/text/limits';
import { plainText } from '../../server/src/text/rich-text';
import { runToEnd } from '../../server/src/text/task';
import { alone, analyzeText } from '../support/analyze';

const OPERATORS = [...'+-*/<>=&'];
const TEXT = `%%\ne: 'x'${OPERATORS.map((sign) => `\n | e '${sign}' e`).join('')};\n`;
const LIMITED = /The limit is 1,000: raise limits\.explanationSteps /;
const limited = (text = TEXT) =>
  analyzeText('a.y', text, { limits: { ...DEFAULT_LIMITS, explanationSteps: 1000 } });

describe('explaining more conflicts than the limit allows', () => {
  it('explains the first, and names the limit for each of the rest', () => {
    const reports = conflictReports(limited(), true);
    assert.equal(reports.length, OPERATORS.length ** 2);
    const explained = reports.findIndex(({ verdict }) => verdict !== 'ambiguous');
    assert.ok(explained > 0);
    for (const { unexplained } of reports.slice(explained)) assert.match(unexplained, LIMITED);
  });

  it('names it once in text', () => {
    // Each nonterminal has an operator of its own, and so a diagnostic of its own.
    const ids = Array.from({ length: 30 }, (_, id) => id);
    const rules = ids.map((id) => `s: "${id}" e${id}; e${id}: 'x' | e${id} "+${id}" e${id};`);
    const analysis = limited(`%%\n${rules.join('\n')}`);
    const texts = analysis.diagnostics
      .map(diagnosticExplainer(alone(analysis)))
      .map(plainText)
      .filter(Boolean);
    assert.match(texts.pop(), LIMITED);
    assert.ok(texts.length > 0 && texts.every((text) => text.includes('Ambiguous')));
  });

  it('still explains any of them in a hover', () => {
    const analysis = limited();
    conflictReports(analysis, true);
    assert.match(plainText(runToEnd(hover(analysis, TEXT.lastIndexOf("'&'"))).content), /Ambiguous/);
  });
});

describe('the pauses of work on conflicts', () => {
  const withSums = (count) => {
    const rules = Array.from({ length: count }, (_, id) => `s: "${id}" e${id}; e${id}: 'x' | e${id} e${id};`);
    return analyzeText('a.y', `%%\n${rules.join('\n')}`);
  };
  const TASKS = {
    'finding their causes': ({ tables }) => conflictCauses({ ...tables, results: new Map() }),
    'wording them': conflictDiagnostics,
    'keeping them as a baseline': baselineOf,
    'marking them as new': (analysis) =>
      markNewSinceSave(
        runToEnd(baselineOf(analyzeText('a.y', "%%\ns: 'x';"))),
        analysis,
        analysis.diagnostics,
      ),
  };
  let analyses;
  before(() => (analyses = [100, 500].map(withSums)));

  for (const [name, start] of Object.entries(TASKS)) {
    it(`grow with their number when ${name}`, () => {
      const [few, many] = analyses.map((analysis) => [...start(analysis)].length);
      assert.ok(few > 0 && many >= 3 * few, `${few} pauses, then ${many}`);
    });
  }
});
