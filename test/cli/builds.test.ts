import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { commandLine } from '../support/cli';

const NEEDS_IELR = '%expect 0\n%token A B C D E\n%%\ns: A x C | A y D | B x D | B y C;\nx: E;\ny: E;\n';

describe('builds on the command line', () => {
  const { folder, run } = commandLine();
  const statusOf = (...words) => run(words, { cwd: folder.path }).status;
  before(() => writeFileSync(join(folder.path, 'g.y'), NEEDS_IELR));

  it("takes Bison's variables with -D, and passes over names for conditionals", () => {
    assert.equal(statusOf('check', 'g.y'), 1);
    assert.equal(statusOf('check', '-D', 'lr.type=ielr', '-D', 'NDEBUG=1', 'g.y'), 0);
  });

  it('writes the builds that it proposes, which the check then follows', () => {
    writeFileSync(join(folder.path, 'Makefile'), 'g.c: g.y\n\tbison -Dlr.type=ielr -o $@ $<\n');
    const printed = JSON.parse(run(['builds'], { cwd: folder.path }).stdout);
    assert.deepEqual(printed, { builds: { 'g.y': 'bison -Dlr.type=ielr' } });
    assert.equal(statusOf('builds', '--write'), 0);
    assert.deepEqual(JSON.parse(readFileSync(join(folder.path, 'legwork.json'), 'utf8')), printed);
    assert.equal(statusOf('check', 'g.y'), 0);
    assert.equal(statusOf('builds', 'g.y'), 2);
  });
});
