import { join } from 'node:path';
import type { Benchmark } from '../benchmark';
import { largeGrammar } from '../inputs/large-grammar';
import { coldCommand, coldLegwork } from '../processes';

export default {
  targetRatio: 0.25,
  targetMegabytes: 300,
  runs: 7,
  prepare({ input, scratch }) {
    const grammar = input(largeGrammar);
    return {
      legwork: coldLegwork('check', grammar),
      peer: coldCommand('bison -o', 'bison', ['-o', join(scratch, 'parser.c'), grammar]),
    };
  },
} satisfies Benchmark;
