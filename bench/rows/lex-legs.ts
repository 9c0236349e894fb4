import type { Benchmark } from '../benchmark';
import { LEGS_LEXER } from '../inputs/source-code';
import { againstFlex } from '../lexing';

export default {
  targetRatio: 2,
  runs: 11,
  prepare: ({ scratch }) => againstFlex(scratch, 'code.legs', LEGS_LEXER),
} satisfies Benchmark;
