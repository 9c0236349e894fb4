import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import type { Contender } from './benchmark';

export const LEGWORK = join(__dirname, '../dist/legwork.js');

/** Variables such as NODE_OPTIONS and NODE_EXTRA_CA_CERTS can double Node's start-up. */
export const CLEAN_ENVIRONMENT = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !name.startsWith('NODE_')),
);

function runToEnd(program: string, args: readonly string[]): { milliseconds: number; sideChannel: string } {
  const start = performance.now();
  const { error, status, output } = spawnSync(program, args, {
    env: CLEAN_ENVIRONMENT,
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
    maxBuffer: Infinity,
  });
  const milliseconds = performance.now() - start;
  if (error) throw new Error(`Cannot run ${program}: ${error.message}`);
  if (status !== 0) {
    const said = output.join('').slice(0, 2000);
    throw new Error(`${[program, ...args].join(' ')} exited with ${status}:\n${said}`);
  }
  return { milliseconds, sideChannel: String(output[3]) };
}

/** A whole run of a program, from its start to its exit. */
export function coldCommand(label: string, program: string, args: readonly string[]): Contender {
  return { label, run: () => runToEnd(program, args).milliseconds };
}

export function coldLegwork(...args: string[]): Contender {
  const reporter = join(__dirname, 'report-peak-memory.mjs');
  return {
    ...coldCommand(`legwork ${args[0]}`, process.execPath, [LEGWORK, ...args]),
    peakMemory: () =>
      Number(runToEnd(process.execPath, ['--import', reporter, LEGWORK, ...args]).sideChannel),
  };
}

export function emptyNode(): Contender {
  return coldCommand('node -e 0', process.execPath, ['-e', '0']);
}
