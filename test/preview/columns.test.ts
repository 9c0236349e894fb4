import fc from 'fast-check';
import assert from 'node:assert/strict';
import { COLUMN_UNITS } from '../../server/src/text/column-units';
import { Columns } from '../../server/src/text/columns';
import { LineIndex } from '../../server/src/text/line-index';
import { commandLine } from '../support/cli';
import { seeded } from '../support/seeds';

const columnsOf = (text, unit) => new Columns(text, new LineIndex(text), unit);

describe('columns', () => {
  it('count each unit', () => {
    const text = 'first\r\ne\u0301語👩‍👧\t|';
    const places = COLUMN_UNITS.map((unit) => columnsOf(text, unit).label(text.length - 1));
    assert.deepEqual(places, ['2:19', '2:10', '2:8', '2:5', '2:9']);
  });

  it('agree with counting from the start of the line, in any order', () => {
    const piece = fc.constantFrom('a', ' ', 'é', '\u0301', '語', '👩', '\u200d', '🇫', '🇫🇷'.repeat(70), '\n');
    const segmenter = new Intl.Segmenter();
    const counters = {
      'utf-8': (text) => Buffer.byteLength(text),
      'code-points': (text) => [...text].length,
      graphemes: (text) => [...segmenter.segment(text)].length,
    };
    const agrees = (pieces, picks) => {
      const text = pieces.join('');
      const starts = [...Array.from(segmenter.segment(text), ({ index }) => index), text.length];
      for (const [unit, count] of Object.entries(counters)) {
        const columns = columnsOf(text, unit);
        for (const offset of picks.map((pick) => starts[pick % starts.length]))
          assert.equal(columns.placeOf(offset).column, count(text.slice(0, offset).split('\n').at(-1)));
      }
    };
    fc.assert(fc.property(fc.array(piece, { size: 'medium' }), fc.array(fc.nat()), agrees), seeded(60));
  });

  describe('of legwork tokens', () => {
    const cli = commandLine();
    const run = (...flags) =>
      cli.run(['tokens', cli.write('a.legs', '# Patterns\nword: $Letter+\ndot: .\n'), '-', ...flags], {
        input: '語語.',
      });

    it('follow --columns', () => {
      assert.match(run().stdout, /^1:3 .*dot/m);
      assert.match(run('--columns', 'cells').stdout, /^1:5 .*dot/m);
      const { line, column, start } = JSON.parse(run('--columns', 'utf-8', '--format', 'json').stdout)
        .tokens[1];
      assert.deepEqual([line, column, start], [0, 6, 2]);
      assert.equal(run('--columns', 'inches').status, 2);
    });
  });
});
