import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Benchmark } from '../benchmark';
import { OVERSIZED_LEXERS } from '../inputs/oversized-lexers';
import { emptyNode, LEGWORK, runProgram } from '../processes';

/** From the start of `legwork textmate` to its refusal, for the slowest of several shapes of lexer. */
export default {
  targetRatio: Infinity,
  targetMilliseconds: 2000,
  runs: 3,
  skipsWarmUp: true,
  prepare({ scratch }) {
    const lexers = Object.entries(OVERSIZED_LEXERS).map(([shape, generate]) => {
      const [name, text] = generate();
      writeFileSync(join(scratch, name), text);
      return { shape, path: join(scratch, name) };
    });
    let slowest = '';
    function run(): number {
      const times = lexers.map(({ shape, path }) => {
        const { milliseconds, stderr } = runProgram(
          process.execPath,
          [LEGWORK, 'textmate', path],
          undefined,
          1,
        );
        if (!stderr.includes('limits.textMateSteps'))
          throw new Error(`Something else stopped the lexer with ${shape}.`);
        return milliseconds;
      });
      slowest = lexers[times.indexOf(Math.max(...times))].shape;
      return Math.max(...times);
    }
    return {
      legwork: { label: 'legwork textmate', run, remark: () => `slowest: ${slowest}` },
      peer: emptyNode(),
    };
  },
} satisfies Benchmark;
