import assert from 'node:assert/strict';
import fc from 'fast-check';
import { analyzeText, errorsOf } from '../support/analyze';
import { runFlex } from '../support/flex';
import { assertWithCoverage } from '../support/seeds';
import { needsPrograms, scratchFolder } from '../support/tools';

const PLACES = [
  '%top{\nCODE\n}\n%%\na ;\n',
  '%{\nCODE\n%}\n/* CODE */\n%%\n CODE\na CODE\n%%\nCODE\n',
  '%%\n%{\nCODE\n%}\na ;\n',
  '%%\n%{\n CODE\n%}\na { /* CODE */ }\n',
  '%%\na ;\n /* CODE */\nb ;\n',
  '%%\na ;\n%{\nCODE\n%}\nb ;\n /* CODE */\n',
  '%x A\n%%\n<A>{ /* CODE */\na ;\n}\n',
];

const words = (values, maxLength, gap) =>
  fc.array(fc.constantFrom(...values), { minLength: 1, maxLength }).map((each) => each.join(gap));

describe('what the installed Flex says of', function () {
  this.timeout(0);
  needsPrograms('flex');
  const folder = scratchFolder();

  function agreesOn(lexers, runs, ours, theirs) {
    const seen = new Set();
    const property = fc.property(fc.noBias(lexers), (text) => {
      const expected = theirs(runFlex(folder.path, text));
      seen.add(expected);
      assert.equal(ours(analyzeText('random.l', text)), expected, text);
    });
    assertWithCoverage(property, runs, () => assert.equal(seen.size, 2));
  }

  it('m4’s quotes in code', () => {
    const code = words(['[[', ']]', 'a[b[0]]', '[[:alpha:]_]', '[[x]]', '[ [', 'x'], 3, ' ');
    const lexers = fc
      .tuple(fc.constantFrom(...PLACES), code)
      .map(([place, each]) => place.replaceAll('CODE', `y ${each} z`));
    agreesOn(
      lexers,
      30,
      (analysis) => errorsOf(analysis).length > 0,
      ({ fails }) => fails,
    );
  });

  it('dangerous trailing context', () => {
    const side = words(['a', 'b', 'c', 'a+', 'b*', '[ab]+', 'c?', '(a|bc)'], 3, '');
    const lexers = fc.tuple(side, side).map(([head, tail]) => `%%\nk${head}/${tail}z ;\n`);
    agreesOn(
      lexers,
      40,
      ({ diagnostics }) => diagnostics.some(({ code }) => code === 'dangerous-context'),
      ({ said }) => said.includes('dangerous trailing context'),
    );
  });
});
