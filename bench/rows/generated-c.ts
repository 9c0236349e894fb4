import type { Benchmark } from '../benchmark';
import { generatedLexer } from '../generated';
import { cScanner, flexScanner } from '../lexing';

export default {
  targetRatio: 1,
  runs: 11,
  prepare({ scratch }) {
    const { peer, tokenCount } = flexScanner(scratch, ['-Cf']);
    return { legwork: cScanner(scratch, generatedLexer('c'), tokenCount), peer };
  },
} satisfies Benchmark;
