import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';

/** Options for fast-check that give the same cases whatever the environment says. A rate belongs on these. */
export function fixedSample(runs) {
  return { seed: 1, numRuns: runs };
}

/**
 * Options for fast-check. They give the fixed sample, unless `LEGWORK_SEED` picks other cases or
 * `LEGWORK_RUNS` multiplies their number, for a long run by hand.
 */
export function seeded(runs) {
  const { LEGWORK_SEED = fixedSample(runs).seed, LEGWORK_RUNS = 1 } = process.env;
  return { seed: Number(LEGWORK_SEED), numRuns: Math.ceil(runs * Number(LEGWORK_RUNS)) };
}

/**
 * Calls `check` with `seeded(runs)`, and then `assertCoverage`, which demands that the cases were varied
 * enough to prove something. Any seed may fall short by chance, so one that does gets the fixed sample as
 * well. As long as more cases only add coverage, all seeds pass if the fixed sample does.
 */
export function checkWithCoverage(check, runs, assertCoverage) {
  check(seeded(runs));
  try {
    assertCoverage();
  } catch (error) {
    if (isDeepStrictEqual(seeded(runs), fixedSample(runs))) throw error;
    check(fixedSample(runs));
    assertCoverage();
  }
}

/** `checkWithCoverage` for a property of fast-check. */
export function assertWithCoverage(property, runs, assertCoverage, options = {}) {
  checkWithCoverage((sample) => fc.assert(property, { ...sample, ...options }), runs, assertCoverage);
}
