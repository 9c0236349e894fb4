import type { Benchmark } from '../benchmark';
import { stepperAgainstFlex } from '../generated';

/** Flex with its fastest tables, for comparison only. */
export default {
  targetRatio: Infinity,
  runs: 11,
  prepare: ({ scratch }) => stepperAgainstFlex(scratch, '-Cf'),
} satisfies Benchmark;
