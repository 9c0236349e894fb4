import { mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import type { Benchmark, Contender } from './benchmark';
import { CLUES, SIGN_OF_A_PAIR, writePairs, type Clue } from './inputs/pairs';
import { LEGWORK, runProgram } from './processes';
import { CAP_MILLISECONDS } from './time-cap';

export const MANY_PAIRS = 1000;

/** `check` of a new folder of pairs, which lie in it `together`, or each in a subfolder. */
export function checkOfPairs(
  scratch: string,
  count: number,
  layout: 'together' | 'apart',
  clues: readonly Clue[] = CLUES,
): Contender {
  const root = mkdtempSync(join(scratch, 'pairs-'));
  writePairs(count, (index) => (layout === 'together' ? root : join(root, String(index))), clues);
  return {
    label: `${count} ${layout}`,
    run() {
      const { milliseconds, stdout } = runProgram(
        process.execPath,
        [LEGWORK, 'check', root],
        CAP_MILLISECONDS,
      );
      const paired = stdout.split(SIGN_OF_A_PAIR).length - 1;
      if (paired !== count) throw new Error(`${paired} of ${count} grammars were paired.`);
      return milliseconds;
    },
  };
}

export function pairsInOneFolder(clue: Clue): Benchmark {
  return {
    targetRatio: 1.5,
    runs: 3,
    skipsWarmUp: true,
    prepare: ({ scratch }) => ({
      legwork: checkOfPairs(scratch, MANY_PAIRS, 'together', [clue]),
      peer: checkOfPairs(scratch, MANY_PAIRS, 'apart', [clue]),
    }),
  };
}
