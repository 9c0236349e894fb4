import assert from 'node:assert/strict';
import { findFixes } from '../../server/src/features/fixes/fixes';
import { findRefactorings } from '../../server/src/features/fixes/refactorings';
import { DEFAULT_LIMITS } from '../../server/src/text/limits';
import { runToEnd } from '../../server/src/text/task';
import { analyzeText } from '../support/analyze';

const times = (count, item, separator) => Array.from({ length: count }, (_, n) => item(n)).join(separator);
const at = (text, word) => ({ start: text.lastIndexOf(word), end: text.lastIndexOf(word) });

describe('fixes in a grammar with very many conflicts', () => {
  it('name the limit instead of comparing half a million pairs of rules', () => {
    const text = `%%\ns: ${times(1000, (n) => `n${n}`, '|')};\n${times(1000, (n) => `n${n}: 'a';`, '\n')}`;
    const analysis = analyzeText('a.y', text);
    const offers = [
      ...runToEnd(findFixes(analysis, { start: text.indexOf("'a'"), end: text.indexOf("'a'") })),
      ...runToEnd(findRefactorings(analysis, at(text, 'n999'))),
    ];
    assert.deepEqual(
      offers.map(({ kind }) => kind),
      ['quickfix', 'refactor.inline'],
    );
    for (const { failure } of offers) assert.match(failure.message, /raise limits\.fixSteps /);
  });

  it('leave room for those of another diagnostic in the selection', () => {
    const text = "%%\ne: 'x' | e '+' e | e '-' e | e '*' e;\nspare: 'y';\n";
    const fixes = runToEnd(findFixes(analyzeText('a.y', text), { start: 0, end: text.length }));
    assert.ok(fixes.some(({ diagnostics }) => diagnostics[0]?.code === 'useless-nonterminal'));
  });

  it('are fewer under a lower limit', () => {
    const text = "%%\ne: 'x' | e '+' e;\n";
    const count = (fixSteps) => {
      const analysis = analyzeText('a.y', text, { limits: { ...DEFAULT_LIMITS, fixSteps } });
      const fixes = runToEnd(findFixes(analysis, at(text, "'+'")));
      return fixes.filter(({ title }) => title.includes('associative')).length;
    };
    assert.deepEqual([1, 100, DEFAULT_LIMITS.fixSteps].map(count), [0, 1, 3]);
  });
});
