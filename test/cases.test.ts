import assert from 'node:assert/strict';
import { analyzeText } from './support/analyze';
import { caseFiles } from './support/case-files';

describe('case files', () => {
  for (const { path, name, text, expected, expectsNothing } of caseFiles()) {
    it(name, () => {
      assert.notEqual(
        expected.length > 0,
        expectsNothing,
        'A case expects diagnostics, or says "no diagnostics".',
      );
      const { diagnostics, file } = analyzeText(path, text);
      const unexpected = diagnostics.map(({ span, severity, code, message }) => ({
        line: file.lines.lineAt(span.start),
        severity,
        code,
        message,
      }));
      const missing = expected.filter(({ line, severity, code, words }) => {
        const index = unexpected.findIndex(
          (found) =>
            found.line === line &&
            found.severity === severity &&
            found.code === code &&
            found.message.includes(words),
        );
        if (index >= 0) unexpected.splice(index, 1);
        return index < 0;
      });
      assert.deepEqual({ missing, unexpected }, { missing: [], unexpected: [] });
    });
  }
});
