import type { Benchmark } from '../benchmark';
import { FLEX_LEXER } from '../inputs/source-code';
import { bundledCounter, timedScan } from '../lexing';

const OPENERS = 50_000;
const PARTS = 16;
/** Of an opener that is never closed: the slash, the star and the space. */
const TOKENS_EACH = 3;

/** One long text against as much text in short ones. A lexer that scans again would take 16 times as long. */
export default {
  targetRatio: 2,
  runs: 7,
  prepare({ scratch }) {
    const countTokens = bundledCounter(scratch, 'comments.l', FLEX_LEXER);
    const [short, long] = [OPENERS, OPENERS * PARTS].map((count) =>
      Buffer.alloc(count * 3, '/* ').toString(),
    );
    const expected = OPENERS * PARTS * TOKENS_EACH;
    const inParts = () => Array.from({ length: PARTS }, () => countTokens(short)).reduce((a, b) => a + b);
    return {
      legwork: timedScan('legwork', expected, () => countTokens(long)),
      peer: timedScan(`${PARTS} parts`, expected, inParts),
    };
  },
} satisfies Benchmark;
