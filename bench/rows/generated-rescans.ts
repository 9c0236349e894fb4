import type { Benchmark } from '../benchmark';
import { generatedCounters } from '../generated';
import { wholeAgainstParts } from '../lexing';

export default {
  targetRatio: 2,
  runs: 7,
  prepare: ({ scratch }) => wholeAgainstParts(generatedCounters(scratch).countWithStepper),
} satisfies Benchmark;
