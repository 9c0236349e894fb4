import type { Benchmark } from '../benchmark';
import { largeGrammar } from '../inputs/large-grammar';
import { bisonSyntaxOnly, CHANGES, editing } from '../typing';

export default {
  targetRatio: 0.1,
  runs: 40,
  prepare: async (context) => ({
    legwork: await editing(context.input(largeGrammar), 'bison', CHANGES.action),
    peer: bisonSyntaxOnly(context),
  }),
} satisfies Benchmark;
