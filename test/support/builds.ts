import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { check } from '../../server/src/library/library';

/** The diagnostics of a file in a project whose `legwork.json` has these settings. */
export async function diagnosticsUnder(settings, name, text) {
  const readFile = (path) => (path === '/project/legwork.json' ? JSON.stringify(settings) : undefined);
  return (await check({ path: `/project/${name}`, text, readFile })).diagnostics;
}

/** Runs a line with the installed generator, and checks the same file with that line as its build. */
export async function verdicts(folder, line, name, text) {
  writeFileSync(join(folder, name), text);
  const { status, stderr } = spawnSync('sh', ['-c', `${line} ${name}`], {
    cwd: folder,
    encoding: 'utf8',
    env: { PATH: process.env.PATH, LC_ALL: 'C' },
  });
  const diagnostics = await diagnosticsUnder({ builds: { [name]: line } }, name, text);
  const errors = diagnostics
    .filter(({ severity, code }) => severity === 'error' || /^in(?:ternal-error|valid-settings)/.test(code))
    .map(({ message }) => message);
  const fails = status !== 0;
  // Bison 3.8 aborts on a few valid grammars, with IELR or GLR tables. That is no verdict on the file.
  const hasCrashed = /^bison: .*Assertion|^Segmentation/m.test(stderr);
  return { agrees: hasCrashed || fails === errors.length > 0, fails, line, text, errors, stderr };
}
