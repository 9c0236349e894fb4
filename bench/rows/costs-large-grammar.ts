import type { Benchmark } from '../benchmark';
import { largeGrammar } from '../inputs/large-grammar';
import { coldLegwork } from '../processes';

export default {
  targetRatio: 3,
  runs: 7,
  prepare({ input }) {
    const grammar = input(largeGrammar);
    return { legwork: coldLegwork('costs', grammar), peer: coldLegwork('check', grammar) };
  },
} satisfies Benchmark;
