// Runs a command of a bundle on some fixtures, and saves the bytecode of all that this ran.
import { renameSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { codeCachePath, runCachedBundle } from '../server/src/host/cached-bundle';

const [name, command, ...fixtures] = process.argv.slice(2);
const bundle = join(__dirname, '..', name);
process.argv.splice(
  2,
  Infinity,
  command,
  ...fixtures.map((each) => join(__dirname, '../test-fixtures', each)),
);
const script = runCachedBundle(bundle, createRequire(bundle));
process.on('exit', () => {
  const temporary = `${bundle}.${process.pid}.tmp`;
  writeFileSync(temporary, script.createCachedData());
  renameSync(temporary, codeCachePath(bundle));
  process.exitCode = 0;
});
