/**
 * Options for fast-check. Runs are the same every time; `LEGWORK_SEED` picks other cases and
 * `LEGWORK_RUNS` multiplies their number, for a long run by hand.
 */
export function seeded(runs) {
  return {
    seed: Number(process.env.LEGWORK_SEED ?? 1),
    numRuns: Math.ceil(runs * Number(process.env.LEGWORK_RUNS ?? 1)),
  };
}
