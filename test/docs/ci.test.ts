import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { LEGWORK } from '../support/cli';
import { needsPrograms, scratchFolder } from '../support/tools';
import { nodesIn, readPage } from './pages';

const grammar = (levels) => `%token N\n${levels}\n%%\ne: N | e '+' e | e '*' e;\n`;
const blockIn = (language) =>
  nodesIn(readPage('docs/ci.md').blocks, 'code').find(({ lang }) => lang === language).value;

describe("the docs' workflow and hook", () => {
  needsPrograms('git', 'bash');
  const scratch = scratchFolder();
  const inScratch = (...names) => join(scratch.path, ...names);
  const write = (name, text, mode) => writeFileSync(inScratch('project', name), text, { mode });

  /** As GitHub runs a step. */
  function run(script) {
    const env = {
      PATH: [inScratch('bin'), process.env.PATH].join(delimiter),
      HOME: scratch.path,
      BASE: 'HEAD~',
      RUNNER_TEMP: scratch.path,
      GITHUB_STEP_SUMMARY: inScratch('summary.md'),
    };
    const { status, stdout, stderr } = spawnSync('bash', ['-e', '-c', script], {
      cwd: inScratch('project'),
      env,
      encoding: 'utf8',
    });
    return { status, output: stdout + stderr };
  }
  const commit = () =>
    run('git add . && git -c user.name=Test -c user.email=test@example.invalid commit -m Edit');

  before(() => {
    for (const folder of ['bin', 'project']) mkdirSync(inScratch(folder));
    symlinkSync(LEGWORK, inScratch('bin/legwork'));
    run('git init');
    write('.git/hooks/pre-commit', `${blockIn('bash')}\n`, 0o755);
  });

  it('lets a commit through only while its grammars have no error', () => {
    write('notes.txt', 'No grammar yet.');
    assert.equal(commit().status, 0);
    write('my sum.y', '%%\ne: missing;\n');
    const refused = commit();
    assert.equal(refused.status, 1);
    assert.match(refused.output, /undefined-symbol/);
    write('my sum.y', grammar("%left '+'\n%left '*'"));
    assert.equal(commit().status, 0);
  });

  it('summarizes what a pull request regroups, and writes its SARIF', () => {
    write('my sum.y', grammar("%token SPARE\n%left '*'\n%left '+'"));
    commit();
    const steps = [...blockIn('yaml').matchAll(/run: \|\n((?: {10}.*\n)+)/g)].map(([, script]) =>
      run(script),
    );
    assert.deepEqual(steps, Array(2).fill({ status: 0, output: '' }));
    assert.match(readFileSync(inScratch('summary.md'), 'utf8'), /regroup/i);
    const { results } = JSON.parse(readFileSync(inScratch('project/legwork.sarif'), 'utf8')).runs[0];
    assert.ok(results.some(({ ruleId }) => ruleId === 'unused-token'));
  });
});
