import { writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { CALL_NAMES, resultOf } from './calls';
import { RECORDED } from './results';

/** Records the results of the release whose `dist/legwork.js` is the argument, a line for each call. */
async function record(program) {
  if (!program) throw new Error("Name the release's dist/legwork.js.");
  const lines = [];
  for (const name of CALL_NAMES) {
    lines.push(`${JSON.stringify(name)}: ${JSON.stringify(await resultOf(name, resolve(program)))}`);
  }
  writeFileSync(RECORDED, `{\n${lines.join(',\n')}\n}\n`);
}

void record(process.argv[2]);
