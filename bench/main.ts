import { Command, Option } from 'commander';
import { existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { cpus, tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import type { Benchmark, Context } from './benchmark';
import { measure, type Measurement } from './measure';
import { PastTimeCap } from './time-cap';

const ROWS_FOLDER = join(__dirname, 'rows');
const ROW_NAMES = readdirSync(ROWS_FOLDER).map((file) => basename(file, '.ts'));
const COLUMNS = {
  Row: 26,
  Legwork: 9,
  '95th': 7,
  Peer: 24,
  Ratio: 6,
  Target: 7,
  'Peak memory': 20,
  Result: 6,
};

function printCells(cells: readonly string[]): void {
  const widths = Object.values(COLUMNS);
  console.log(`| ${widths.map((width, column) => (cells[column] ?? '').padEnd(width)).join(' | ')} |`);
}

function resultCells(benchmark: Benchmark, measurement: Measurement): string[] {
  const { targetRatio, targetSlowRatio, targetMilliseconds, targetMegabytes } = benchmark;
  const { legworkMilliseconds, peerMilliseconds, peerLabel, megabytes, slowMilliseconds, remark } =
    measurement;
  const ratio = legworkMilliseconds / peerMilliseconds;
  const slowRatio = (slowMilliseconds ?? 0) / peerMilliseconds;
  const met =
    ratio <= targetRatio &&
    slowRatio <= (targetSlowRatio ?? Infinity) &&
    legworkMilliseconds <= (targetMilliseconds ?? Infinity) &&
    (megabytes ?? 0) <= (targetMegabytes ?? Infinity);
  return [
    `${legworkMilliseconds.toFixed(0)} ms`,
    slowMilliseconds ? `${slowMilliseconds.toFixed(0)} ms` : '',
    `${peerMilliseconds.toFixed(0)} ms (${peerLabel})`,
    `${ratio.toFixed(2)}×`,
    targetRatio < Infinity ? `${targetRatio}×` : targetMilliseconds ? `${targetMilliseconds} ms` : '',
    megabytes ? `${megabytes.toFixed(0)} MB${targetMegabytes ? ` (target ${targetMegabytes})` : ''}` : '',
    [
      (targetRatio < Infinity || targetMilliseconds || targetMegabytes) && (met ? 'met' : 'MISSED'),
      targetSlowRatio && `95th: ${slowRatio.toFixed(2)}× (target ${targetSlowRatio}×)`,
      remark,
    ]
      .filter(Boolean)
      .join('; '),
  ];
}

function createContext(scratch: string, corpus: string | undefined): Context {
  return {
    scratch,
    input({ corpusPath, generate }) {
      if (corpus === undefined) {
        const path = join(scratch, basename(corpusPath));
        if (!existsSync(path)) writeFileSync(path, generate());
        return path;
      }
      // npm runs scripts in the project's root, and says where it was called from.
      const path = resolve(process.env.INIT_CWD ?? '', corpus, corpusPath);
      if (!existsSync(path)) throw new Error(`The corpus has no ${path}.`);
      return path;
    },
  };
}

async function runRows(corpus: string | undefined, { rows = ROW_NAMES }: { rows?: string[] }): Promise<void> {
  const scratch = mkdtempSync(join(tmpdir(), 'legwork-bench-'));
  const inputs = corpus === undefined ? 'generated inputs' : 'the corpus';
  console.log(`Medians on ${inputs}. Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}.\n`);
  printCells(Object.keys(COLUMNS));
  printCells(Object.values(COLUMNS).map((width) => '-'.repeat(width)));
  for (const name of rows) {
    try {
      const benchmark: Benchmark = createRequire(__filename)(join(ROWS_FOLDER, name)).default;
      printCells([name, ...resultCells(benchmark, await measure(benchmark, createContext(scratch, corpus)))]);
    } catch (error) {
      if (error instanceof PastTimeCap) {
        printCells([name, '', '', '', '', '', '', `MISSED; ${error.message}`]);
        continue;
      }
      console.error(`${name}: ${error instanceof Error ? error.message : error}`);
      process.exitCode = 1;
    }
  }
  rmSync(scratch, { recursive: true, force: true });
}

void new Command('npm run bench --')
  .argument('[corpus]', 'a folder of real grammars; without it, inputs of the same size are generated')
  .addOption(new Option('--rows <names...>', 'run only these rows').choices(ROW_NAMES))
  .action(runRows)
  .parseAsync();
