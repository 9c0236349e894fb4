import { join } from 'node:path';
import type { Benchmark } from '../benchmark';
import { largeLexer } from '../inputs/large-lexer';
import { coldCommand, coldLegwork } from '../processes';

export default {
  targetRatio: 0.8,
  targetMegabytes: 400,
  runs: 7,
  prepare({ input, scratch }) {
    const lexer = input(largeLexer);
    return {
      legwork: coldLegwork('check', lexer),
      peer: coldCommand('flex -o', 'flex', ['-o', join(scratch, 'scanner.c'), lexer]),
    };
  },
} satisfies Benchmark;
