import assert from 'node:assert/strict';
import { BisonTree } from '../../server/src/dialects/bison/tree';
import { DEFAULT_LIMITS } from '../../server/src/text/limits';
import { sourceFile } from '../../server/src/text/source-file';
import { runToEnd } from '../../server/src/text/task';
import { analyzeText, errorsOf } from '../support/analyze';

const parseBison = (text, limits = DEFAULT_LIMITS) =>
  runToEnd(BisonTree.parse(sourceFile('a.y', text), { limits, defines: [] }, undefined));
const readBison = (text) => runToEnd(parseBison(text).lower());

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

describe('Bison files that are too large to read', () => {
  function passedLimit(text, limits) {
    // Parsing must stop before any model is built.
    try {
      parseBison(text, { ...DEFAULT_LIMITS, ...limits });
      return undefined;
    } catch (error) {
      return error.limit;
    }
  }

  for (const [limit, count, text] of [
    // %% s : 'x' the action, its $ and @, the comment, and the comma.
    ['fileWords', 9, "%%\ns: 'x' { f($1, @1, a, b); } /* c d e */ ,"],
    ['rules', 3, '%token a\n%%\ns: a | a a;\nt: a;'],
    // a, b, s, t, and the two actions that are not last.
    ['grammarSymbols', 6, '%token a b\n%%\ns: {} a {} {} | t;'],
  ]) {
    it(`stop at ${limit}, whether or not the text was read before`, () => {
      assert.equal(passedLimit(text, { [limit]: count - 1 }), limit);
      assert.equal(passedLimit(text, { [limit]: count }), undefined);
      assert.equal(passedLimit(text, { [limit]: count - 1 }), limit);
    });
  }

  it('include ten million characters of one-token alternatives', () =>
    assert.equal(passedLimit(`%%\ns: a${'|a'.repeat(4_900_000)}`, {}), 'fileWords'));
});
