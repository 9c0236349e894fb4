import type { Benchmark } from '../benchmark';
import { largeLexer } from '../inputs/large-lexer';
import { coldCommand } from '../processes';
import { CHANGES, editing } from '../typing';

export default {
  targetRatio: 0.5,
  runs: 40,
  prepare: async ({ input, scratch }) => ({
    legwork: await editing(input(largeLexer), 'flex', CHANGES.pattern),
    peer: coldCommand('flex', 'flex', ['-o', `${scratch}/scanner.c`, input(largeLexer)]),
  }),
} satisfies Benchmark;
