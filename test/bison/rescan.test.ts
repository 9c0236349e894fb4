import assert from 'node:assert/strict';
import fc from 'fast-check';
import { scan as startScan } from '../../server/src/dialects/bison/scanner';
import { changedSpan } from '../../server/src/text/changed-span';
import { runToEnd } from '../../server/src/text/task';
import { caseFiles } from '../support/case-files';
import { assertWithCoverage } from '../support/seeds';

const scan = (text, way, earlier?) => runToEnd(startScan(text, way, earlier));

const WAYS = [
  { flavor: 'bison', language: 'cpp' },
  { flavor: 'bison', language: 'c' },
  { flavor: 'bison', language: 'java' },
  { flavor: 'bison', language: 'd' },
  { flavor: 'byacc', language: 'c' },
  { flavor: 'goyacc', language: 'go' },
];

/** All that opens or closes something, or changes what its neighbour is. */
const MARKS =
  String.raw`{ } " ' /* */ // : | ; , = %% %{ %} %? %left %name_prefix [ ] [x] < > ( ) \ $1 R"( )" R"x"
  """ /+ +/ _(" ") 'é' x 1`
    .split(/\s+/)
    .concat('', '', ' ', '\n', '`', '\n#line 1\n');

describe('scanning a Bison file from an earlier scan', function () {
  this.timeout(0);

  function equalsFreshScans(texts, runs) {
    const edit = fc.record({ at: fc.nat(), removed: fc.nat(3), inserted: fc.constantFrom(...MARKS) });
    const edits = fc.array(fc.noBias(edit), { minLength: 6, maxLength: 6 });
    let reused = 0;
    const property = fc.property(texts, fc.constantFrom(...WAYS), edits, (original, way, steps) => {
      let earlier = scan(original, way);
      for (const { at, removed, inserted } of earlier.isFaultless ? steps : []) {
        const offset = at % (earlier.text.length + 1);
        const text = earlier.text.slice(0, offset) + inserted + earlier.text.slice(offset + removed);
        const scanned = scan(text, way, earlier);
        assert.deepEqual(scanned, scan(text, way), text);
        if (scanned.tokens[0] === earlier.tokens[0]) reused++;
        if (scanned.isFaultless) earlier = scanned;
      }
    });
    assertWithCoverage(property, runs, () =>
      assert.ok(reused > runs / 2, 'Too few scans reused a token to prove anything.'),
    );
  }

  it('equals a fresh scan of written grammars', () =>
    equalsFreshScans(fc.constantFrom(...caseFiles('bison').map(({ text }) => text)), 400));

  it('equals a fresh scan of any run of tokens', () => {
    const tokens = String.raw`a b: c[d]: | | ; ; , %left %name_prefix= 'é' "s" <t> {$1} {R"x"} {R"(})"} /*|*/ %{;%}`;
    const texts = fc.array(fc.constantFrom(...tokens.split(' '), ' ', '\n'), {
      minLength: 40,
      maxLength: 60,
    });
    equalsFreshScans(
      fc.tuple(texts, texts).map((sections) => sections.map((parts) => parts.join('')).join('%%')),
      400,
    );
  });

  it('sees a raw string that an edit opens from beyond the end of its action', () => {
    const text = `%%\n${'a: b;\n'.repeat(9)}s: {R"x"}|y z; t: u;\n`;
    const edited = text.replace('|y', '|y(');
    assert.deepEqual(scan(edited, WAYS[0], scan(text, WAYS[0])), scan(edited, WAYS[0]));
  });

  it('finds what changed in a long text', () => {
    const text = 'abcdefg'.repeat(5000);
    for (const at of [0, 1, 127, 128, 8191, 8192, 20_000, text.length - 1])
      assert.deepEqual(changedSpan(text, `${text.slice(0, at)}XY${text.slice(at + 1)}`), {
        start: at,
        end: at + 1,
      });
    assert.deepEqual(changedSpan('aaa', 'aa'), { start: 2, end: 3 });
  });
});
