import assert from 'node:assert/strict';
import { readingBison } from '../../server/src/dialects/bison/read-bison';
import { runToEnd } from '../../server/src/text/task';
import { analyzeText, errorsOf } from '../support/analyze';

const readBison = (text) => runToEnd(readingBison(text));

describe('extreme Bison files', () => {
  for (const unit of ['{', '"', '\\"', '`', '/*', '/* ', '<', '[', '{R"x("}']) {
    it(`get one error for 200,000 times ${unit}`, () => {
      assert.equal(errorsOf(analyzeText('big.y', `%%\ns: 'x' {${unit.repeat(200_000)}`)).length, 1);
    });
  }

  it('name the cause when lines end in CR alone', () => {
    const errors = errorsOf(analyzeText('old.y', "// Sums\r%%\rs: 'x';\r"));
    assert.equal(errors.length, 1);
    assert.match(errors[0].message, /CR alone/);
  });

  it('may have strings of megabytes', () => {
    const literal = `"${'a\\n'.repeat(500_000)}"`;
    assert.deepEqual(readBison(`%%\ns: ${literal} { f(${literal}); }`).diagnostics, []);
  });

  it('may have 100,000 alternatives', () => {
    const { grammar } = readBison(`%%\ns: ${Array(100_000).fill("'x'").join(' | ')}`);
    assert.equal(grammar.productions.length, 100_001);
  });
});
