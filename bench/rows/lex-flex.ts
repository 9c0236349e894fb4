import type { Benchmark } from '../benchmark';
import { FLEX_LEXER } from '../inputs/source-code';
import { againstFlex } from '../lexing';

export default {
  targetRatio: 2,
  runs: 11,
  prepare: ({ scratch }) => againstFlex(scratch, 'code.l', FLEX_LEXER),
} satisfies Benchmark;
