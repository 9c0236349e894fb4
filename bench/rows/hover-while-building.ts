import type { Benchmark } from '../benchmark';
import { largeGrammar } from '../inputs/large-grammar';
import { askingDuringCompile, bisonSyntaxOnly } from '../typing';

export default {
  targetRatio: 0.1,
  runs: 40,
  prepare: async (context) => ({
    legwork: await askingDuringCompile(context.input(largeGrammar), 'textDocument/hover', 'building'),
    peer: bisonSyntaxOnly(context),
  }),
} satisfies Benchmark;
