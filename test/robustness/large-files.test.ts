import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { createVersion } from '../../server/src/analysis/version';
import { format } from '../../server/src/features/format/format';
import { findSymbols } from '../../server/src/features/navigation/workspace-symbols';
import { DEFAULT_LIMITS } from '../../server/src/text/limits';
import { sourceFile } from '../../server/src/text/source-file';
import { runToEnd } from '../../server/src/text/task';
import { NO_DISK } from '../../server/src/workspace/files';
import { Project } from '../../server/src/workspace/project';
import { NO_SETTINGS } from '../../server/src/workspace/settings/settings';
import { sourceOf } from '../../server/src/workspace/sources';
import { analyzeText, versionOf } from '../support/analyze';
import { commandLine, LEGWORK } from '../support/cli';
import { languageServers } from '../support/language-client';

const each = (count, piece) => Array.from({ length: count }, (_, n) => piece(n)).join('');
const limitsIn = ({ diagnostics }) =>
  diagnostics.flatMap(({ message }) => /raise limits\.(\w+)/.exec(message)?.[1] ?? []);

function opened(name, text, changed, others = {}) {
  const path = resolve('/project', name);
  const project = new Project(NO_DISK, [{ ...NO_SETTINGS, limits: { ...DEFAULT_LIMITS, ...changed } }]);
  for (const [other, content] of Object.entries({ ...others, [name]: text }))
    project.files.open(resolve('/project', other), content);
  return {
    passed: limitsIn(runToEnd(project.analyze(path))),
    entities: sourceOf(project, path).index.entities.length,
  };
}

describe('files that are too large to read', () => {
  // Each needs exactly this value, counted as docs/limits.md says.
  for (const [limit, value, name, text, others] of [
    ['fileWords', 12, 'a.y', 's ::= A.\ns ::= B.\n'],
    ['fileWords', 11, 'a.y', '%trace a\nS1s ::= A.\n\n \n'],
    ['fileWords', 35, 'a.l', `%%\n${'a'.repeat(33)} ;\n`],
    ['fileWords', 32, 'a.l', `%%\n${each(10, (n) => `${'a'.repeat(16)}${n} ;\n`)}`],
    ['fileWords', 4, 'a.legs', 'a: b\nc\n'],
    ['fileWords', 13, 'a.l', '%include b.l\n%%\na ;\n', { 'b.l': 'd a\ne a\n' }],
    ['rules', 4, 'a.y', 's ::= A.\ns ::= B.\ns ::= .\n'],
    ['rules', 3, 'a.y', 's ::= A B C D|E F.\n'],
    ['lexerEntries', 5, 'a.l', 'd a\n%x A\n%%\n<A>{\na ;\n}\n{d} ;\n'],
    ['lexerEntries', 5, 'a.l', '%option unicode\nd a\n%x A\n%%\n<A>{\na ;\n}\n{d} ;\n'],
    ['lexerEntries', 90, 'a.l', `%s${each(29, (n) => ` S${n}`)}\n%%\n${each(30, (n) => `k${n} ;\n`)}`],
    ['lexerEntries', 4, 'a.legs', '# Patterns\n$f: a\nb: $f\nc\n'],
  ]) {
    it(`holds ${JSON.stringify(text.slice(0, 30))} to the project's ${limit}, in the check and the index`, () => {
      const fitting = opened(name, text, { [limit]: value }, others);
      assert.deepEqual(fitting.passed, []);
      assert.ok(fitting.entities > 0);
      assert.deepEqual(opened(name, text, { [limit]: value - 1 }, others), { passed: [limit], entities: 0 });
    });
  }

  for (const [limit, name, text] of [
    ['fileWords', 'a.y', () => 's::=.\n'.repeat(1_600_000)],
    ['fileWords', 'a.l', () => `%%\na {${'x;'.repeat(4_000_000)}}\n`],
    ['fileWords', 'a.l', () => `%%\n${'a'.repeat(9_900_000)} ;\n`],
    ['rules', 'a.y', () => `%token_class c ${each(10_000, (n) => `|T${n}`)}.\n${'s ::= c.\n'.repeat(1000)}`],
    ['expansionSteps', 'a.legs', () => `a: ${'[$L-x]'.repeat(20_000)}\n`],
    ['expandedBytes', 'a.l', () => `%option unicode\n${each(30_000, (n) => `d${n} \\p{L}\n`)}%%\na ;\n`],
    ['patternParts', 'a.l', () => `%option unicode\n%%\n${'a'.repeat(200_000)} ;\n`],
  ]) {
    it(`stops a large ${name} at ${limit}`, () =>
      assert.deepEqual(limitsIn(analyzeText(name, text())), [limit]));
  }

  it('finds the symbols of a file once its limit is raised', () => {
    const path = resolve('/project/a.y');
    const project = new Project(NO_DISK);
    project.files.open(path, "%%\nstart: 'a' 'b' 'c';");
    const namesUnder = (fileWords) => {
      project.settings = [{ ...NO_SETTINGS, limits: { ...DEFAULT_LIMITS, fileWords } }];
      return runToEnd(findSymbols(project, [path], 'start')).map(({ name }) => name);
    };
    assert.deepEqual([namesUnder(3), namesUnder(100)], [[], ['start']]);
  });

  it('does not format a file into one that is too large', () => {
    const text = '%%\na     x;\nb     x;\nc x;\n';
    const options = { limits: { ...DEFAULT_LIMITS, fileCharacters: text.length } };
    assert.match(runToEnd(format(versionOf('a.l', text, options))).message, /limits\.fileCharacters/);
  });
});

describe('many modes that each fit', () => {
  it('are built only so far, and as far when automata are kept from an earlier version', () => {
    const lexer = (count) =>
      sourceFile(
        'a.l',
        `%x${each(count, (n) => ` S${n}`)}\n%%\n${each(count, (n) => `<S${n}>(""{999}){999}a ;\n`)}`,
      );
    const built = ({ compiled }) => compiled.automata.filter(Boolean).length;
    const fresh = runToEnd(createVersion(lexer(30)).analysis());
    assert.deepEqual(limitsIn(fresh), ['lexerStates']);
    assert.ok(built(fresh) > 5 && built(fresh) < 30);
    assert.equal(built(runToEnd(createVersion(lexer(30), {}, fresh.version).analysis())), built(fresh));
  });
});

describe('more diagnostics than the limit', () => {
  const { folder, write, run } = commandLine();
  const start = languageServers();
  // Five hints, and an error after them.
  const text = `${each(5, (n) => `$f${n}: a\n`)}t: a*\n`;
  const expected = ['limit-exceeded', 'unused-definition', 'unused-definition', 'matches-empty'];
  before(() => write('legwork.json', '{ "limits": { "diagnostics": 3 } }'));

  it('leaves the command the most severe', () => {
    const { status, stdout } = run(['check', write('a.legs', text), '--format', 'json']);
    const [{ diagnostics }] = JSON.parse(stdout).files;
    assert.deepEqual([status, diagnostics.map(({ code }) => code)], [1, expected]);
    assert.match(diagnostics[0].message, /^3 more diagnostics are not listed\..*limits\.diagnostics/);
  });

  it('leaves the server the same', async () => {
    const client = await start();
    const uri = pathToFileURL(join(folder.path, 'b.legs')).href;
    await client.open(uri, text, 'legs');
    assert.deepEqual(
      (await client.diagnostics(uri)).map(({ code }) => code),
      expected,
    );
  });
});

describe('a line of millions of characters', () => {
  const { folder, write } = commandLine();

  // V8 comes to this by itself, in a server that has compiled many patterns.
  it('gets its limit when patterns are no longer optimized', () => {
    const name = write('a.l', `%%\n${'a'.repeat(9_900_000)} ;\n`);
    const args = ['--no-regexp-optimization', LEGWORK, 'check', join(folder.path, name)];
    assert.match(spawnSync(process.execPath, args, { encoding: 'utf8' }).stdout, /limits\.fileWords/);
  });
});
