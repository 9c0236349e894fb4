import assert from 'node:assert/strict';
import fc from 'fast-check';
import { group } from '../../server/src/collections/groups';
import { successor } from '../../server/src/grammar/lr/automaton';
import { dotOf } from '../../server/src/grammar/shape';
import { conflictReports } from '../../server/src/features/check/conflict-report';
import { DEFAULT_LIMITS } from '../../server/src/text/limits';
import { analyzeText } from '../support/analyze';
import { derivationChecker } from '../support/derivation-checker';
import { randomLemonGrammar } from '../support/lemon';
import { bisonText, randomGrammar } from '../support/random-grammar';
import { assertWithCoverage } from '../support/seeds';
import { textbookLr1 } from '../support/textbook-lr1';

const limits = { ...DEFAULT_LIMITS, searchSteps: 1500 };

describe('explanations of random grammars', function () {
  this.timeout(0);

  function checkAll(lrType, precedence, runs) {
    const verdicts = new Set();
    const property = fc.property(randomGrammar({ precedence, longest: 3 }), (random) => {
      const analysis = analyzeText('random.y', bisonText(random), { limits, lrType });
      const { grammar, shape, tables } = analysis;
      if (!tables) return;
      const check = derivationChecker(grammar);
      const canonical = textbookLr1(grammar, shape.useful);
      const idOf = (name) => grammar.symbols.findIndex((symbol) => symbol.name === name);
      const coreOf = (state) =>
        Array.from(
          group(tables.automaton.kernels, state),
          (item) => `${shape.itemProduction[item]}.${dotOf(shape, item)}`,
        )
          .sort()
          .join(' ');

      conflictReports(analysis, true).forEach((report, index) => {
        const { state, token, first, second } = tables.conflicts[index];
        const { actions, stack } = check(report, {
          tokenCanFollow: lrType !== 'lr0' || report.verdict !== 'lalr-only',
        });
        const expected = [first, second].map((action) =>
          action.kind === 'shift' ? 'shift' : `reduce ${action.production}`,
        );
        assert.deepEqual(actions, expected);
        const hasPair = canonical.some(
          (each) =>
            each.core === coreOf(state) && expected.every((action) => each.actions.get(token)?.has(action)),
        );
        assert.equal(report.verdict === 'lalr-only', !hasPair);
        verdicts.add(report.verdict);
        if (report.verdict === 'lalr-only') return;
        const origins = report.verdict === 'ambiguous' ? [...Array(tables.automaton.stateCount).keys()] : [0];
        const ends = origins.map((origin) =>
          stack.reduce((at, name) => (at < 0 ? at : successor(tables.automaton, at, idOf(name))), origin),
        );
        assert.ok(
          ends.some((end) => end >= 0 && coreOf(end) === coreOf(state)),
          'The example does not lead to the conflict.',
        );
      });
    });
    assertWithCoverage(property, runs, () => {
      const wanted = lrType === 'ielr' ? ['ambiguous', 'undecided'] : ['ambiguous', 'undecided', 'lalr-only'];
      for (const verdict of wanted) assert.ok(verdicts.has(verdict), `No conflict was ${verdict}.`);
    });
  }

  it('are valid, with true verdicts, without precedence', () => checkAll('lalr', false, 150));
  it('are valid, with true verdicts, with precedence', () => checkAll('lalr', true, 80));
  it('are valid for IELR(1) tables', () => checkAll('ielr', true, 40));
  it('are valid for SLR(1) tables', () => checkAll('slr', true, 40));
  it('are valid for Lemon, which has classes of tokens and keeps useless rules', () => {
    const kinds = new Set();
    const property = fc.property(randomLemonGrammar(), (text) => {
      const analysis = analyzeText('random.lemon', text, { limits });
      for (const report of conflictReports(analysis, true)) {
        derivationChecker(analysis.grammar)(report);
        kinds.add(`${report.kind} ${report.verdict}`);
      }
    });
    assertWithCoverage(property, 100, () => assert.ok(kinds.has('shift-shift ambiguous')));
  });
  it('are valid for LR(0) tables', () => checkAll('lr0', true, 40));
});
