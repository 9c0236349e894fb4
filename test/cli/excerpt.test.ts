import assert from 'node:assert/strict';
import { excerptOf } from '../../server/src/cli/excerpt';
import { sourceFile } from '../../server/src/text/source-file';

/** The span is between « and ». */
function excerpt(marked) {
  const span = { start: marked.indexOf('«'), end: marked.indexOf('»') - 1 };
  return excerptOf(sourceFile('a.y', marked.replace(/[«»]/g, '')), span);
}

describe('a source excerpt', () => {
  for (const [what, marked, text, markStart, markWidth] of [
    ['tabs', 'a:\t«b\tc»', 'a:      b       c', 8, 9],
    ['wide characters', '漢字 «😀» x', '漢字 😀 x', 5, 2],
    ['a tab after wide characters', '漢字\t«x»', '漢字    x', 8, 1],
    ['combining marks', 'e\u0301 «x»', 'e\u0301 x', 2, 1],
    ['control characters', '\x1b «x»', '\\u001b x', 7, 1],
    ['a span over several lines', 'a\r\nb «cd\r\nef»', 'b cd', 2, 2],
    ['an empty span at the end of the file', 'ab«»', 'ab', 2, 1],
  ]) {
    it(`places the caret with ${what}`, () => {
      assert.deepEqual(excerpt(marked), { text, markStart, markWidth });
    });
  }

  it('shows only the part of a long line around the span, in whole characters', () => {
    const { text, markStart } = excerpt(`${'😀'.repeat(500)} «xy»${'😀'.repeat(500)}`);
    assert.match(text, /^\.\.\.(?:😀){20} xy(?:😀){30,40}\.\.\.$/u);
    assert.equal(markStart, 3 + 40 + 1);
  });
});
