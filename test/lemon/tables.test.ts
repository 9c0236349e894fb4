import assert from 'node:assert/strict';
import fc from 'fast-check';
import { analyzeText, errorsOf } from '../support/analyze';
import { fixture } from '../support/fixtures';
import { conflictTotal, mutationsOf, randomLemonGrammar, runLemon } from '../support/lemon';
import { assertWithCoverage, seeded } from '../support/seeds';
import { needsPrograms, scratchFolder } from '../support/tools';

describe('Lemon grammars, against Lemon', function () {
  this.timeout(0);
  needsPrograms('lemon');
  const folder = scratchFolder();

  function compare(text, defines = []) {
    const lemon = runLemon(folder.path, text, defines);
    const analysis = analyzeText('random.y', text, { dialect: 'lemon', defines });
    const context = `${text}\n${lemon.messages}\n${errorsOf(analysis).map(({ message }) => message)}`;
    assert.equal(errorsOf(analysis).length > 0, lemon.fails, context);
    if (analysis.tables) assert.equal(conflictTotal(analysis), lemon.conflicts, context);
    return { lemon, analysis };
  }

  it('counts the same conflicts and finds the same rules that never reduce', () => {
    const seen = { valid: 0, shiftReduce: 0, reduceReduce: 0, shiftShift: 0 };
    const property = fc.property(randomLemonGrammar(), (text) => {
      const { lemon, analysis } = compare(text);
      const { grammar, shape, stats, file } = analysis;
      assert.ok(analysis.tables, text);
      const unreduced = [
        ...errorsOf(analysis).filter(({ code }) => code === 'useless-rule'),
        ...grammar.productions.filter(({ lhs }) => !shape.reachable[lhs]),
      ].map(({ span }) => file.lines.lineAt(span.start));
      assert.deepEqual(unreduced.sort(), lemon.unreducedLines.sort(), text);
      for (const kind in seen) if (kind === 'valid' ? !lemon.fails : stats[kind] > 0) seen[kind]++;
    });
    assertWithCoverage(property, 600, () => {
      for (const kind in seen) assert.ok(seen[kind] > 30, `Too few grammars were ${kind} to prove anything.`);
    });
  });

  for (const path of ['cases/lemon/every-construct.y', 'examples/arithmetic.lemon']) {
    it(`fails on the same slips in ${path}`, () => {
      assert.equal(compare(fixture(path)).lemon.fails, false);
      let valid = 0;
      const property = fc.property(mutationsOf(fixture(path)), (text) => {
        // The installed Lemon may predate `%include <file>`.
        fc.pre(!/%\w+\s*</.test(text));
        if (!compare(text).lemon.fails) valid++;
      });
      assertWithCoverage(property, 250, () =>
        assert.ok(valid > 15, 'Too few of the slips were harmless to prove anything.'),
      );
    });
  }

  it('keeps the same text under conditionals', () => {
    const term = fc.constantFrom('P', 'Q', '!P', '!Q', '(P || Q)', '!(P && !Q)', '(Q && P || P)', '!(!(Q))');
    const rest = fc.array(fc.tuple(fc.constantFrom('&&', '||'), term), { maxLength: 2 });
    const line = fc.oneof(
      fc
        .tuple(fc.constantFrom('%if', '%ifdef', '%ifndef'), term, rest)
        .map((words) => words.flat(2).join(' ')),
      fc.constantFrom('%else', '%endif', '%endif // P'),
    );
    const property = fc.property(
      fc.array(line, { maxLength: 4 }),
      fc.subarray(['P', 'Q']),
      (lines, defines) => {
        // Each stretch adds its own power of two to the conflicts.
        const stretches = lines.map((each, at) => `${each}\n${'s ::= A.\n'.repeat(2 ** at)}`);
        compare(`s ::= A.\n${stretches.join('')}${'%endif\n'.repeat(3)}`, defines);
      },
    );
    fc.assert(property, seeded(150));
  });
});
