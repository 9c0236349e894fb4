import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Benchmark, Contender } from './benchmark';
import { coldLegworkEnding } from './processes';

/** A command on a generated input of ten times the usual size, against the same on one of the usual size. */
export function tenfold(name: string, generate: (scale: number) => string, ...command: string[]): Benchmark {
  return tenfoldProject((scale) => ({ [name]: generate(scale) }), [...command, `./${name}`]);
}

/** The same for several files, by name. An argument that starts with `./` is a path among them. */
export function tenfoldProject(
  generate: (scale: number) => Record<string, string>,
  command: readonly string[],
  status = 0,
): Benchmark {
  return {
    targetRatio: 10,
    runs: 3,
    async prepare({ scratch }) {
      const [usual, large] = [1, 10].map((scale) => {
        // A level down, so that no file pairs with one of another size.
        const folder = join(mkdtempSync(join(scratch, 'tenfold-')), 'project');
        for (const [name, text] of Object.entries(generate(scale))) {
          mkdirSync(dirname(join(folder, name)), { recursive: true });
          writeFileSync(join(folder, name), text);
        }
        const legwork = coldLegworkEnding(
          status,
          command.map((word) => (word.startsWith('./') ? join(folder, word) : word)),
        );
        return leavingNothing(legwork, folder);
      });
      const usualMegabytes = Math.round(((await usual.peakMemory?.()) ?? 0) / 1e6);
      return {
        legwork: { ...large, remark: () => `${usualMegabytes} MB at the usual size` },
        peer: { ...usual, label: 'usual size' },
      };
    },
  };
}

/** Removes what each run writes into the folder, since a command may refuse to replace it. */
function leavingNothing({ label, run, peakMemory }: Contender, folder: string): Contender {
  const inputs = new Set(readdirSync(folder));
  const tidily = (step: Contender['run']) => async () => {
    const result = await step();
    for (const name of readdirSync(folder))
      if (!inputs.has(name)) rmSync(join(folder, name), { recursive: true });
    return result;
  };
  return { label, run: tidily(run), peakMemory: peakMemory && tidily(peakMemory) };
}
