import assert from 'node:assert/strict';
import { mkdirSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { commandLine } from '../support/cli';

const CLEAN = '%token A\n%%\ns: A;\n';
const BROKEN = '%%\ns: missing;\n';

describe('commands in a project', () => {
  const { run, write, folder } = commandLine();
  function writeAll(files) {
    for (const [name, text] of Object.entries(files)) {
      mkdirSync(dirname(join(folder.path, name)), { recursive: true });
      write(name, text);
    }
  }

  it('check each grammar and lexer of a folder once, and nothing else', () => {
    writeAll({
      'p/legwork.json': '{ "dialects": { "*.y.in": "bison" }, "severities": { "unknown-dialect": "error" } }',
      'p/a.y': CLEAN,
      'p/a.l': '%%\na return A;\n',
      'p/deep/b.y.in': CLEAN,
      'p/jison.y': '%ebnf\n%%\ne: e+ ;\n',
      'p/song.ly': 'c d e\n',
      'p/notes.txt': BROKEN,
      'p/.cache/c.y': BROKEN,
      'p/node_modules/d.y': BROKEN,
    });
    symlinkSync('..', join(folder.path, 'p/deep/loop'));
    symlinkSync('gone', join(folder.path, 'p/dangling.y'));
    const { status, stdout, stderr } = run(['check', 'p', 'p/deep', 'p/a.y', '--strict', '--format', 'json']);
    assert.deepEqual(
      [status, stderr, JSON.parse(stdout).files.map(({ path }) => path)],
      [0, '', ['p/a.l', 'p/deep/b.y.in', 'p/a.y']],
    );
  });

  it('find every ending of a grammar', () => {
    const names = ['endings/a.y++', 'endings/b.yacc', 'endings/c.yxx'];
    for (const name of names) write(name, CLEAN);
    const { files } = JSON.parse(run(['check', 'endings', '--format', 'json']).stdout);
    assert.deepEqual(
      files.map(({ path, dialect }) => [path, dialect]),
      names.map((name) => [name, 'bison']),
    );
  });

  it('leave out what it excludes, unless that file is named', () => {
    writeAll({
      'x/legwork.json': '{ "exclude": ["testdata/**", "./old/", "*.gen.y", "a.l", "!kept.y", ""] }',
      'x/a.y': CLEAN,
      'x/a.l': '%%\na return A;\n',
      'x/testdata/deep/b.y': BROKEN,
      'x/old/c.y': BROKEN,
      'x/src/d.gen.y': BROKEN,
      'x/src/old/e.y': CLEAN,
    });
    const checked = (path) =>
      JSON.parse(run(['check', path, '--format', 'json']).stdout).files.map((file) => file.path);
    assert.deepEqual(checked('x'), ['x/a.y', 'x/src/old/e.y']);
    assert.deepEqual(checked('x/old/c.y'), ['x/old/c.y']);
  });

  it('take their exit status from its severities', () => {
    writeAll({
      'q/legwork.json': '{ "severities": { "unused-token": "error" } }',
      'q/a.y': `%token B\n${CLEAN}`,
    });
    const { status, stdout } = run(['check', 'q']);
    assert.equal(status, 1);
    assert.match(stdout, /q\/a\.y:1:8: error: .*\[unused-token\]/);
  });

  it('read its dialects, unless a flag is given', () => {
    writeAll({ 'r/legwork.json': '{ "dialects": { "words": "legs" } }', 'r/words': '%%\na return A;\n' });
    assert.equal(run(['tokens', 'r/words', '-'], { input: 'a' }).status, 1);
    assert.equal(run(['tokens', 'r/words', '-', '--dialect', 'flex'], { input: 'a' }).status, 0);
  });

  it('stop at a fault in legwork.json', () => {
    writeAll({ 's/legwork.json': '{\n  "lexer": {}\n}', 's/a.y': CLEAN });
    assert.deepEqual(run(['format', '--check', 's/a.y']), {
      status: 2,
      stdout: '',
      stderr: 'legwork: s/legwork.json:2:3: There is no setting "lexer". Did you mean lexers?\n',
    });
  });
});
