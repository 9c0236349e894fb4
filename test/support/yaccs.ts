import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const YACCS = {
  byacc: {
    flags: ['-v'],
    states: /^\d+ grammar rules?, (\d+) states?$/m,
    // Its lines for single conflicts leave some out.
    conflicts: (report) =>
      [...report.matchAll(/^State (\d+) contains (.*)/gm)].flatMap(([, state, counts]) =>
        [...counts.matchAll(/(\d+) (shift|reduce)\//g)].flatMap(([, count, kind]) =>
          Array(Number(count)).fill(`${state} ${kind}-reduce`),
        ),
      ),
  },
  goyacc: {
    // Formatting the parser takes most of the time, and there is none to read back from here.
    flags: ['-o', '/dev/null'],
    states: /^\d+ grammar rules, (\d+)\/\d+ states$/m,
    conflicts: (report) =>
      [...report.matchAll(/^ ?(\d+): (shift|reduce)\/reduce conflict/gm)].map(
        ([, state, kind]) => `${state} ${kind}-reduce`,
      ),
  },
};

/** Runs the installed byacc or goyacc on a text. `conflicts` has an entry such as `4 shift-reduce` for each. */
export function runYacc(program, folder, text, extraFlags = []) {
  const { flags, states, conflicts } = YACCS[program];
  const reportPath = join(folder, 'y.output');
  rmSync(reportPath, { force: true });
  writeFileSync(join(folder, 'in.y'), text);
  const { status, signal, stdout, stderr } = spawnSync(program, [...flags, ...extraFlags, 'in.y'], {
    cwd: folder,
    encoding: 'utf8',
    // goyacc never ends on an unclosed comment.
    timeout: 20_000,
  });
  const report = existsSync(reportPath) ? readFileSync(reportPath, 'utf8') : '';
  const total = (kind) => Number(new RegExp(`(\\d+) ${kind}/reduce`).exec(stdout + stderr)?.[1] ?? 0);
  return {
    fails: status !== 0,
    crashes: signal === 'SIGABRT' || signal === 'SIGSEGV',
    messages: stdout + stderr,
    stats: {
      states: Number(states.exec(report)?.[1]),
      shiftReduce: total('shift'),
      reduceReduce: total('reduce'),
    },
    conflicts: conflicts(report).sort(),
  };
}
