import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/**
 * Runs the installed Bison on a text. Unless `generates` is set, `true` stands in for m4: that skips the
 * skeleton and its checks, and is several times faster.
 */
export function runBison(folder, text, { generates = false, flags = [] } = {}) {
  const reportPath = join(folder, 'out.output');
  rmSync(reportPath, { force: true });
  writeFileSync(join(folder, 'in.y'), text);
  const { status, stderr } = spawnSync(
    'bison',
    ['--report=states', '--report-file=out.output', '-o', 'out.c', ...flags, 'in.y'],
    {
      cwd: folder,
      encoding: 'utf8',
      env: { ...process.env, LC_ALL: 'C', ...(generates ? {} : { M4: join(folder, skippingM4(folder)) }) },
    },
  );
  const report = existsSync(reportPath) ? readFileSync(reportPath, 'utf8') : undefined;
  return { fails: status !== 0, messages: stderr, report, ...(report && readReport(report)) };
}

function skippingM4(folder) {
  const name = 'skip-m4';
  if (!existsSync(join(folder, name)))
    writeFileSync(join(folder, name), '#!/bin/sh\nexec cat >/dev/null\n', { mode: 0o755 });
  return name;
}

function readReport(report) {
  const conflictsByState = [
    ...report.matchAll(/^State (\d+) conflicts:(?: (\d+) shift\/reduce,?)?(?: (\d+) reduce\/reduce)?/gm),
  ].map(([, state, shiftReduce, reduceReduce]) => ({
    state: Number(state),
    shiftReduce: Number(shiftReduce ?? 0),
    reduceReduce: Number(reduceReduce ?? 0),
  }));
  const total = (kind) => conflictsByState.reduce((sum, counts) => sum + counts[kind], 0);
  const states = report.match(/^State \d+$/gm).length;
  return {
    conflictsByState,
    stats: { states, shiftReduce: total('shiftReduce'), reduceReduce: total('reduceReduce') },
  };
}

/** The entries under a heading of Bison's report, such as "Terminals unused in grammar". */
export function reportSection(report, heading) {
  const body = report.split(`${heading}\n\n`)[1]?.split('\n\n\n')[0] ?? '';
  return body
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean);
}
