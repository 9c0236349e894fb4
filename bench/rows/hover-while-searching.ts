import type { Benchmark } from '../benchmark';
import { askingDuringSearch, bisonSyntaxOnly } from '../typing';

export default {
  targetRatio: 0.1,
  runs: 40,
  prepare: async (context) => ({
    legwork: await askingDuringSearch(context, 'textDocument/hover'),
    peer: bisonSyntaxOnly(context),
  }),
} satisfies Benchmark;
