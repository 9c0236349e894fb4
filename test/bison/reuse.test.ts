import assert from 'node:assert/strict';
import fc from 'fast-check';
import { Kernels } from '../../server/src/grammar/lr/kernels';
import { buildLr0 } from '../../server/src/grammar/lr/lr0';
import { ReusableStates } from '../../server/src/grammar/lr/reusable-states';
import { shapeOf } from '../../server/src/grammar/shape';
import { DEFAULT_LIMITS } from '../../server/src/text/limits';
import { runToEnd } from '../../server/src/text/task';
import { assertWithCoverage } from '../support/seeds';

const TERMINALS = 5;
const [END, ACCEPT, START] = [0, TERMINALS, TERMINALS + 1];

function shapeWith(rules) {
  const productions = [{ lhs: ACCEPT, rhs: [START, END] }, ...rules];
  const symbols = Array(Math.max(...productions.flatMap(({ lhs, rhs }) => [lhs, ...rhs])) + 1).fill({});
  return shapeOf({ symbols, terminalCount: TERMINALS, productions });
}

const statesOf = (shape, earlier?) => runToEnd(buildLr0(shape, DEFAULT_LIMITS, earlier));

function reusableCount(earlier, shape) {
  const kernels = new Kernels(shape.itemSymbol.length);
  const reusable = new ReusableStates(earlier, shape, kernels);
  return Array.from({ length: kernels.count }, (_, kernel) => reusable.stateFor(kernel)).filter(Boolean)
    .length;
}

describe('LR(0) states after an edit to the rules', function () {
  this.timeout(0);

  it('equal those built afresh', () => {
    const nonterminal = fc.integer({ min: START, max: START + 5 });
    const symbol = fc.oneof(fc.integer({ min: 1, max: TERMINALS - 1 }), nonterminal);
    const rule = fc.record({ lhs: nonterminal, rhs: fc.array(symbol, { maxLength: 4 }) });
    const edit = fc.record({ at: fc.nat(14), removed: fc.nat(2), added: fc.array(rule, { maxLength: 2 }) });
    let reused = 0;
    const property = fc.property(
      fc.noBias(fc.array(rule, { minLength: 6, maxLength: 14 })),
      fc.noBias(edit),
      (rules, { at, removed, added }) => {
        const [before, after] = [rules, rules.toSpliced(at, removed, ...added)].map(shapeWith);
        fc.pre(before.productive[ACCEPT] === 1 && after.productive[ACCEPT] === 1);
        const earlier = { shape: before, graph: statesOf(before) };
        assert.deepEqual(statesOf(after, earlier), statesOf(after));
        reused += reusableCount(earlier, after);
      },
    );
    assertWithCoverage(property, 2000, () =>
      assert.ok(reused > 2000, 'Too few states were reusable to prove anything.'),
    );
  });

  it('are reused unless they hold or predict the edited rule', () => {
    const [left, right] = [START + 1, START + 2];
    const withLeft = (...rhs) =>
      shapeWith([
        { lhs: START, rhs: [1, left] },
        { lhs: START, rhs: [2, right] },
        { lhs: left, rhs },
        { lhs: right, rhs: [4] },
      ]);
    const earlier = { shape: withLeft(3), graph: statesOf(withLeft(3)) };
    assert.equal(earlier.graph.stateCount, 9);
    // All but the start state, `start: 1 • left` and `left: 3 •`.
    assert.equal(reusableCount(earlier, withLeft(3, 3)), 6);
  });
});
