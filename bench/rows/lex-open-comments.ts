import type { Benchmark } from '../benchmark';
import { FLEX_LEXER } from '../inputs/source-code';
import { bundledCounter, wholeAgainstParts } from '../lexing';

export default {
  targetRatio: 2,
  runs: 7,
  prepare: ({ scratch }) => wholeAgainstParts(bundledCounter(scratch, 'comments.l', FLEX_LEXER)),
} satisfies Benchmark;
