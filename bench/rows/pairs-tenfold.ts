import type { Benchmark } from '../benchmark';
import { checkOfPairs, MANY_PAIRS } from '../many-pairs';

export default {
  targetRatio: 10,
  runs: 3,
  skipsWarmUp: true,
  prepare: ({ scratch }) => ({
    legwork: checkOfPairs(scratch, MANY_PAIRS, 'together'),
    peer: checkOfPairs(scratch, MANY_PAIRS / 10, 'together'),
  }),
} satisfies Benchmark;
