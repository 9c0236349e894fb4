import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Benchmark } from './benchmark';
import { coldLegwork } from './processes';

/** A command on a generated input of ten times the usual size, against the same on one of the usual size. */
export function tenfold(name: string, generate: (scale: number) => string, ...command: string[]): Benchmark {
  return {
    targetRatio: 10,
    runs: 3,
    async prepare({ scratch }) {
      const [usual, large] = [1, 10].map((scale) => {
        const path = join(scratch, `${scale}-${name}`);
        writeFileSync(path, generate(scale));
        return coldLegwork(...command, path);
      });
      const usualMegabytes = Math.round(((await usual.peakMemory?.()) ?? 0) / 1e6);
      return {
        legwork: { ...large, remark: () => `${usualMegabytes} MB at the usual size` },
        peer: { ...usual, label: 'usual size' },
      };
    },
  };
}
