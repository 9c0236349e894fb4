import type { Benchmark } from '../benchmark';
import { hardJsonLines } from '../inputs/json';
import { generatedJsonGrammars, tokenizing } from '../textmate-grammars';

const PARTS = 8;
/** VS Code colours no longer line. */
const LONGEST = 20_000;

/** The same amount of text in long lines and in short ones. Quadratic time would make the ratio `PARTS`. */
export default {
  targetRatio: 1.5,
  runs: 3,
  async prepare() {
    const grammars = generatedJsonGrammars();
    const short = Array.from({ length: PARTS }, () => hardJsonLines(LONGEST / PARTS)).flat();
    return {
      legwork: await tokenizing('long lines', grammars, hardJsonLines(LONGEST)),
      peer: await tokenizing('short lines', grammars, short),
    };
  },
} satisfies Benchmark;
