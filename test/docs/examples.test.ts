import assert from 'node:assert/strict';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { needsPrograms, scratchFolder } from '../support/tools';
import { folderWithFixtures, follow, isTranscript, runInShell } from './examples';
import { allPages, nodesIn, readPage } from './pages';

const TUTORIAL = 'docs/tutorial.md';

describe('the tutorial', () => {
  needsPrograms('sh');
  const scratch = scratchFolder();

  it('prints what it shows, from an empty folder', () => {
    follow(readPage(TUTORIAL).blocks, scratch.path);
    const inCi = [
      'legwork check --strict .',
      'legwork test',
      'legwork extension tiny.y -o tiny-language --check',
      'legwork generate tiny.y --target typescript -o tiny.parser.ts --check',
    ];
    const { status, output } = runInShell(scratch.path, inCi.join(' && '));
    assert.equal(status, 0, output);
  });
});

describe("the docs' commands", () => {
  needsPrograms('sh', 'bison', 'gcc');
  const scratch = scratchFolder();

  /** What stands in for the files of a reader's own. */
  const STAND_INS = {
    'examples/dangling-else.y': ['parse.y', 'parser.y', 'old.y'],
    'examples/calc.legs': ['calc.legs'],
    'pairs/calc/scan.l': ['scan.l', 'lexer.l', 'input.txt'],
  };

  for (const { path, blocks } of allPages().filter(({ path }) => path !== TUTORIAL)) {
    if (blocks.some(isTranscript))
      it(`print what ${path} shows`, () => follow(blocks, folderWithFixtures(scratch.path)));

    const calls = nodesIn(blocks, 'code')
      .filter(({ lang }) => lang === 'sh')
      .flatMap(({ value }) => value.match(/^legwork [^|\n]*/gm) ?? []);
    if (calls.length === 0) continue;
    it(`in ${path} are valid calls`, () => {
      const folder = folderWithFixtures(scratch.path);
      for (const [fixture, names] of Object.entries(STAND_INS))
        for (const name of names) cpSync(join(folder, 'test-fixtures', fixture), join(folder, name));
      for (const call of calls) {
        const { status, output } = runInShell(folder, call);
        assert.ok(status === 0 || status === 1, `${call}\n${output}`);
      }
    });
  }

  it('on the front page start with a conflict', () => {
    const [first] = nodesIn(readPage('README.md').blocks, 'code');
    const command = first.value.replace('npm ci && npx ', '');
    const { status, output } = runInShell(folderWithFixtures(scratch.path), command);
    assert.match(output, /\[shift-reduce-conflict\]/);
    assert.equal(status, 0);
  });
});
