import fc from 'fast-check';
import assert from 'node:assert/strict';
import { fileReport } from '../../server/src/features/check/check-report';
import { blindSpotStart } from '../../server/src/grammar/lr/blind-spot';
import { alone, analyzeText, errorsOf } from '../support/analyze';
import { reportSection, runBison } from '../support/bison';
import { bisonText, randomGrammar } from '../support/random-grammar';
import { assertWithCoverage } from '../support/seeds';
import { needsPrograms, scratchFolder } from '../support/tools';

function conflictsByState(conflicts) {
  return [...new Set(conflicts.map(({ state }) => state))].map((state) => {
    const count = (kind) => conflicts.filter((each) => each.state === state && each.kind === kind).length;
    return { state, shiftReduce: count('shift-reduce'), reduceReduce: count('reduce-reduce') };
  });
}

describe('tables of random grammars, against Bison', function () {
  this.timeout(0);
  needsPrograms('bison');
  const folder = scratchFolder();

  function agreesWithBison(declarations, runs) {
    let withConflicts = 0;
    const property = fc.property(randomGrammar(), (grammar) => {
      const text = bisonText(grammar, declarations);
      const bison = runBison(folder.path, text);
      const analysis = analyzeText('random.y', text);
      // Bison 3.8 aborts while packing the GLR tables of a few grammars with %nonassoc.
      fc.pre(!bison.messages.includes('conflict_row: Assertion'));
      // See blind-spot.ts: the same fault can trip one of Bison's own assertions.
      if (bison.messages.includes('Assertion')) {
        return assert.notEqual(blindSpotStart(analysis.shape, analysis.grammar.policy), undefined, text);
      }
      assert.equal(errorsOf(analysis).length > 0, bison.fails, text);
      if (bison.fails) return;
      const { stats, conflicts } = fileReport(alone(analysis));
      assert.deepEqual(stats, bison.stats, text);
      assert.deepEqual(conflictsByState(conflicts), bison.conflictsByState, text);
      if (conflicts.length > 0) withConflicts++;

      const marked = (wanted) =>
        analysis.diagnostics
          .filter(({ code }) => code === wanted)
          .map(({ span }) => text.slice(span.start, span.end));
      const listed = (heading) => reportSection(bison.report, heading).filter((name) => !name.includes('@'));
      assert.deepEqual(marked('unused-token').sort(), listed('Terminals unused in grammar').sort(), text);
      assert.deepEqual(
        marked('useless-nonterminal').sort(),
        listed('Nonterminals useless in grammar').sort(),
        text,
      );
      assert.equal(
        marked('useless-rule').length,
        bison.messages.match(/: rule useless in /g)?.length ?? 0,
        text,
      );
    });
    assertWithCoverage(property, runs, () =>
      assert.ok(withConflicts > runs / 4, 'Too few of the grammars had a conflict to prove anything.'),
    );
  }

  it('has the same states, conflicts and useless symbols', () => agreesWithBison('', 400));
  it('keeps unreachable states on request', () => agreesWithBison('%define lr.keep-unreachable-state', 40));
  it('gives rules no default precedence on request', () => agreesWithBison('%no-default-prec', 40));
  it('builds the same IELR(1) tables', () => agreesWithBison('%define lr.type ielr', 200));
  it('builds the same canonical LR(1) tables', () => agreesWithBison('%define lr.type canonical-lr', 100));
  it('agrees on a GLR grammar', () => agreesWithBison('%glr-parser', 40));
});
