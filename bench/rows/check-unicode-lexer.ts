import type { Benchmark } from '../benchmark';
import { unicodeLexer } from '../inputs/unicode-lexer';
import { coldLegwork, emptyNode } from '../processes';

export default {
  targetRatio: 6,
  runs: 21,
  prepare: ({ input }) => ({ legwork: coldLegwork('check', input(unicodeLexer)), peer: emptyNode() }),
} satisfies Benchmark;
