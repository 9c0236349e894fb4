import { spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { scratchFolder } from './tools';

/** For the programs that reach a registry. */
export const NETWORK_ENV = { ...process.env };
// Reading certificates doubles the time that Node takes to start, and the tests start it thousands of times.
delete process.env.NODE_EXTRA_CA_CERTS;

export const ROOT = resolve(__dirname, '../..');
/** The built command. `npm test` builds it first. */
export const LEGWORK = join(ROOT, 'dist/legwork.js');

/** Call inside `describe`. Runs the command in a scratch folder, on files written there. */
export function commandLine() {
  const folder = scratchFolder();
  return {
    folder,
    write(name, content) {
      mkdirSync(dirname(join(folder.path, name)), { recursive: true });
      writeFileSync(join(folder.path, name), content);
      return name;
    },
    run(args, options = {}) {
      const defaults = { cwd: folder.path, encoding: 'utf8', maxBuffer: 1 << 28 };
      const { status, stdout, stderr } = spawnSync(process.execPath, [LEGWORK, ...args], {
        ...defaults,
        ...options,
      });
      return { status, stdout, stderr };
    },
  };
}
