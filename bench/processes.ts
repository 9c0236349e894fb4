import { spawnSync } from 'node:child_process';
import { join, resolve } from 'node:path';
import type { Contender } from './benchmark';
import { PastTimeCap } from './time-cap';

/** `LEGWORK_DIST` names another build's `dist/`, such as an earlier release's. */
export const LEGWORK = resolve(process.env.LEGWORK_DIST ?? join(__dirname, '../dist'), 'legwork.js');

/** Variables such as NODE_OPTIONS and NODE_EXTRA_CA_CERTS can double Node's start-up. */
export const CLEAN_ENVIRONMENT = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !name.startsWith('NODE_')),
);

export function runProgram(
  program: string,
  args: readonly string[],
  timeout?: number,
  expectedStatus = 0,
): { milliseconds: number; stdout: string; stderr: string; sideChannel: string } {
  const start = performance.now();
  const { error, status, output } = spawnSync(program, args, {
    env: CLEAN_ENVIRONMENT,
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
    maxBuffer: Infinity,
    timeout,
  });
  const milliseconds = performance.now() - start;
  if (error && 'code' in error && error.code === 'ETIMEDOUT') throw new PastTimeCap();
  if (error) throw new Error(`Cannot run ${program}: ${error.message}`);
  if (status !== expectedStatus) {
    const said = output.join('').slice(0, 2000);
    throw new Error(`${[program, ...args].join(' ')} exited with ${status}:\n${said}`);
  }
  return {
    milliseconds,
    stdout: String(output[1]),
    stderr: String(output[2]),
    sideChannel: String(output[3]),
  };
}

/** A whole run of a program, from its start to its exit. */
export function coldCommand(label: string, program: string, args: readonly string[]): Contender {
  return { label, run: () => runProgram(program, args).milliseconds };
}

export function coldLegwork(...args: string[]): Contender {
  return coldLegworkEnding(0, args);
}

export function coldLegworkEnding(status: number, args: readonly string[]): Contender {
  const reporter = join(__dirname, 'report-peak-memory.mjs');
  const run = (...flags: string[]) =>
    runProgram(process.execPath, [...flags, LEGWORK, ...args], undefined, status);
  return {
    label: `legwork ${args[0]}`,
    run: () => run().milliseconds,
    peakMemory: () => Number(run('--import', reporter).sideChannel),
  };
}

export function emptyNode(): Contender {
  return coldCommand('node -e 0', process.execPath, ['-e', '0']);
}
