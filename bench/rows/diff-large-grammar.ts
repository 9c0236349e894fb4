import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Benchmark } from '../benchmark';
import { largeGrammar } from '../inputs/large-grammar';
import { coldCommand, coldLegworkEnding } from '../processes';
import { CHANGES } from '../typing';

const DIFFERENT = 1;

export default {
  targetRatio: 1,
  targetMegabytes: 500,
  runs: 5,
  prepare({ input, scratch }) {
    const grammar = input(largeGrammar);
    const text = readFileSync(grammar, 'utf8');
    const { offset, removed, inserted } = CHANGES.rule(text);
    const edited = join(scratch, 'edited.y');
    writeFileSync(edited, text.slice(0, offset) + inserted + text.slice(offset + removed));
    return {
      legwork: coldLegworkEnding(DIFFERENT, ['diff', grammar, edited]),
      peer: coldCommand('bison -o', 'bison', ['-o', join(scratch, 'parser.c'), grammar]),
    };
  },
} satisfies Benchmark;
