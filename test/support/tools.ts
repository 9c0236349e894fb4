import { accessSync, constants, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';

export function findProgram(name) {
  return (process.env.PATH ?? '')
    .split(delimiter)
    .map((folder) => join(folder, name))
    .find((path) => {
      try {
        accessSync(path, constants.X_OK);
        return true;
      } catch {
        return false;
      }
    });
}

/** Call inside `describe`. Without the programs the suite is skipped, or fails when `CI` is set. */
export function needsPrograms(...names) {
  before(function () {
    const missing = names.filter((name) => !findProgram(name));
    if (missing.length === 0) return;
    if (process.env.CI) throw new Error(`CI needs ${missing.join(' and ')} on the PATH.`);
    console.log(`    (skipped: ${missing.join(' and ')} not installed)`);
    this.skip();
  });
}

/** Call inside `describe`. The folder's `path` exists while the suite runs. */
export function scratchFolder() {
  const folder = { path: '' };
  before(() => {
    folder.path = mkdtempSync(join(tmpdir(), 'legwork-'));
  });
  after(() => {
    if (folder.path) rmSync(folder.path, { recursive: true, force: true });
  });
  return folder;
}
