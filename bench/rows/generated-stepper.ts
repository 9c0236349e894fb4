import type { Benchmark } from '../benchmark';
import { stepperAgainstFlex } from '../generated';

export default {
  targetRatio: 1,
  runs: 11,
  prepare: ({ scratch }) => stepperAgainstFlex(scratch),
} satisfies Benchmark;
