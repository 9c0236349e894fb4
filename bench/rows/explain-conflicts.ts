import { join } from 'node:path';
import type { Benchmark } from '../benchmark';
import { manyConflicts } from '../inputs/conflicted-grammars';
import { coldCommand, coldLegwork } from '../processes';

export default {
  targetRatio: 0.05,
  targetMegabytes: 500,
  // Bison takes minutes.
  runs: 1,
  skipsWarmUp: true,
  prepare({ input, scratch }) {
    const grammar = input(manyConflicts);
    return {
      legwork: coldLegwork('check', '--explain', '--format', 'json', grammar),
      peer: coldCommand('bison -Wcex', 'bison', [
        '-Wcounterexamples',
        '-o',
        join(scratch, 'parser.c'),
        grammar,
      ]),
    };
  },
} satisfies Benchmark;
