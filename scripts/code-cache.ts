// Checks the examples once with `dist/check.js`, and saves the bytecode of all that this ran.
import { renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { codeCachePath, runCachedBundle } from '../server/src/host/cached-bundle';

const bundle = join(__dirname, '../dist/check.js');
process.argv.splice(2, Infinity, 'check', join(__dirname, '../test-fixtures/examples'));
const script = runCachedBundle(bundle);
process.on('exit', () => {
  const temporary = `${bundle}.${process.pid}.tmp`;
  writeFileSync(temporary, script.createCachedData());
  renameSync(temporary, codeCachePath(bundle));
  process.exitCode = 0;
});
