import assert from 'node:assert/strict';
import { Budget } from '../server/src/text/budget';
import { DEFAULT_LIMITS } from '../server/src/text/limits';

const limits = { ...DEFAULT_LIMITS, fixSteps: 10, searchSteps: 6 };

describe('A budget', () => {
  it('allows its limit and not a step more', () => {
    const budget = Budget.of('fixSteps', limits);
    budget.spend(10);
    assert.equal(budget.isSpent, false);
    assert.throws(() => budget.spend(1), { limit: 'fixSteps', value: 10 });
    assert.equal(budget.isSpent, true);
  });

  it('stops at its own limit or at that of its parent', () => {
    const parent = Budget.of('fixSteps', limits);
    const child = () => Budget.of('searchSteps', limits, limits.searchSteps, { parent });
    assert.throws(() => child().spend(7), { limit: 'searchSteps' });
    assert.throws(() => child().spend(4), { limit: 'fixSteps' });
  });

  it('counts the steps since the last pause', () => {
    const budget = new Budget({ stepsPerPause: 3 });
    assert.deepEqual(
      [1, 1, 5, 2, 1].map((steps) => budget.isDueAfter(steps)),
      [false, false, true, false, true],
    );
  });
});
