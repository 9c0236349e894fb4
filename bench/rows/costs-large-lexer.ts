import type { Benchmark } from '../benchmark';
import { largeLexer } from '../inputs/large-lexer';
import { coldLegwork } from '../processes';

export default {
  targetRatio: 3,
  runs: 7,
  prepare({ input }) {
    const lexer = input(largeLexer);
    return { legwork: coldLegwork('costs', lexer), peer: coldLegwork('check', lexer) };
  },
} satisfies Benchmark;
