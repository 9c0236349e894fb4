import type { Benchmark } from '../benchmark';
import { largeGrammar } from '../inputs/large-grammar';
import { bisonSyntaxOnly, CHANGES, editing } from '../typing';

export default {
  targetRatio: 0.5,
  runs: 40,
  prepare: async (context) => ({
    legwork: await editing(context.input(largeGrammar), 'bison', CHANGES.expression),
    peer: bisonSyntaxOnly(context),
  }),
} satisfies Benchmark;
