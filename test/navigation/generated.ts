import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

export function run(folder, program, args, input) {
  const { status, stdout, stderr } = spawnSync(program, args, {
    cwd: folder,
    encoding: 'utf8',
    input,
    maxBuffer: 1 << 28,
  });
  assert.equal(status, 0, stderr);
  return stdout;
}

/** All that Bison or Flex generates of a file, as `calc.tab.c` or `scan.c`. White space is left out, since it lines names up. */
export function generate(folder, isLexer, text) {
  const [input, output] = isLexer ? ['scan.l', 'scan.c'] : ['calc.y', 'calc.tab.c'];
  writeFileSync(join(folder, input), text);
  if (isLexer) run(folder, 'flex', ['-L', '-o', output, input]);
  else run(folder, 'bison', ['-l', '-d', '-Wnone', '-o', output, input]);
  return readFileSync(join(folder, output), 'utf8').replace(/\s+/g, '');
}
