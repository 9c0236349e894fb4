import assert from 'node:assert/strict';
import { readBuild } from '../../server/src/dialects/build-line';
import { dialectNamed } from '../../server/src/dialects/registry';
import { check, parse, tokens } from '../../server/src/library/library';
import { diagnosticsUnder } from '../support/builds';

const NEEDS_IELR = '%token A B C D E\n%%\ns: A x C | A y D | B x D | B y C;\nx: E;\ny: E;\n';

const brief = (diagnostics) => diagnostics.map(({ severity, code }) => `${severity} ${code}`);
const under = async (line, text, name = 'g.y') =>
  brief(await diagnosticsUnder({ builds: { [name]: line } }, name, text));
const projectWith = (settings) => (path) =>
  path === '/p/legwork.json' ? JSON.stringify(settings) : undefined;

describe('a build line', () => {
  it('is read as the shell and getopt would', () => {
    const { flags, unknownFlags, defines, program } = readBuild(
      `cpp -DWIDE=1 -D DEEP g.y | LC_ALL=C "/opt/my tools/bison" -dtD 'api.prefix={a b}' --lang c++ -Q --nope -o g.c - 2>log`,
    );
    assert.deepEqual(
      flags.map(({ name, value }) => [name, value]),
      [
        ['d', undefined],
        ['debug', undefined],
        ['define', 'api.prefix={a b}'],
        ['language', 'c++'],
        ['output', 'g.c'],
      ],
    );
    assert.deepEqual([program, unknownFlags, defines], ['bison', ['-Q', '--nope'], ['WIDE', 'DEEP']]);
  });

  it('picks the dialect by its program', () => {
    const lines = [
      'C:\\tools\\win_flex.exe',
      'yacc -d',
      'btyacc',
      'go run golang.org/x/tools/cmd/goyacc@latest -l',
      './lemon',
      'reflex',
    ];
    assert.deepEqual(
      lines.map((line) => readBuild(line).generator),
      ['flex', 'bison', 'byacc', 'goyacc', 'lemon', 'reflex'],
    );
    assert.equal(readBuild('yacc', dialectNamed('byacc')).generator, 'byacc');
    assert.equal(readBuild('bison', dialectNamed('lemon')), undefined);
  });

  it("is a file's own, or else that of the longest pattern of its kind", async () => {
    const readFile = projectWith({
      builds: { 'src/own.y': 'goyacc', 'src/**': 'byacc', '*.y': 'lemon', '*.l': 'reflex' },
    });
    const dialects = [];
    for (const name of ['src/own.y', 'src/deep/g.y', 'lib/g.y', 'src/g.l'])
      dialects.push((await check({ path: `/p/${name}`, text: '%%\n', readFile })).dialect);
    assert.deepEqual(dialects, ['goyacc', 'byacc', 'lemon', 'reflex']);
  });

  it('must run a generator', async () => {
    const [{ code, message }] = await diagnosticsUnder(
      { builds: { 'g.y': 'make parser' } },
      'g.y',
      "%%\ns: 'x';\n",
    );
    assert.equal(code, 'invalid-settings');
    assert.match(message, /"g.y" in "builds" must be a command line that runs bison, /);
  });

  it('gets a remark for an unknown flag, and the rest still applies', async () => {
    assert.deepEqual(await under('bison --fast -Wfoo -Dlr.type=ielr', NEEDS_IELR), [
      'info unknown-flag',
      'info unknown-flag',
    ]);
  });

  it('ends the reading of a Bison file as byacc', async () => {
    const text = "%%\ns: 'x' = { f(); };\n";
    assert.deepEqual([await under('bison', text), await under('byacc', text)], [['error syntax-error'], []]);
  });

  it('changes what a lexer matches', async () => {
    for (const [line, rule] of [
      ['flex -i', 'if'],
      ['reflex -i', 'if'],
      ['reflex --freespace', 'I F'],
      ['flex -l', 'IF{1}'],
    ]) {
      const request = { path: '/p/g.l', text: `%%\n${rule}  { return IF; }\n`, input: 'IF' };
      const result = await tokens({ ...request, readFile: projectWith({ builds: { 'g.l': line } }) });
      assert.deepEqual(
        result.tokens.map(({ kind }) => kind),
        ['IF'],
        line,
      );
    }
  });
});

describe("Bison's classes of warnings", () => {
  const text = "%left '+'\n%right '!'\n%%\ns: | s e t ';';\nt: | '?';\ne: e '+' e | '!' e | 'n';\n";

  it('are one hint each, unless the build turns them on', async () => {
    assert.deepEqual(await under('bison', text), ['hint useless-associativity', 'hint empty-rule']);
    assert.deepEqual(await under('bison -Wall -Werror=precedence', text), [
      'error useless-associativity',
      'warning empty-rule',
      'warning empty-rule',
    ]);
    assert.deepEqual(await under('byacc', text), []);
  });

  it('leave a grammar that -Werror fails ready to parse with', async () => {
    const request = {
      path: '/p/g.y',
      text: "%%\ne: e '+' e | 'n';\n",
      readFile: projectWith({ builds: { 'g.y': 'bison -Werror' } }),
    };
    assert.deepEqual(brief((await check(request)).diagnostics), ['error shift-reduce-conflict']);
    assert.deepEqual((await parse({ ...request, input: 'n+n' })).errors, []);
  });
});

describe('an older Bison', () => {
  const lacks = async (bisonVersion, text) =>
    (await diagnosticsUnder({ bisonVersion }, 'g.y', text)).map(({ message }) => message);

  it('is told what it lacks, once for each feature', async () => {
    const text = "%code requires {}\n%define api.pure full\n%%\ns: %empty | s t[u];\nt: 'x' v;\nv: %empty;\n";
    assert.deepEqual(await lacks('2.5', text), [
      '%define api.pure full needs Bison 2.7, but bisonVersion is 2.5.',
      '%empty in a rule needs Bison 3.0, but bisonVersion is 2.5.',
    ]);
    assert.equal((await lacks('2.3', text)).length, 4);
    assert.deepEqual(await lacks('3.0', text), []);
  });

  it('is told of a %require that it does not meet', async () => {
    assert.deepEqual(await lacks('3.0.4', '%require "3.2"\n%%\ns: error;\n'), [
      'This file needs Bison 3.2, but bisonVersion is 3.0.4.',
    ]);
  });

  it('gets no advice that it cannot follow', async () => {
    const text = "%pure-parser\n%%\ns: | s 'x';\n";
    assert.deepEqual([(await lacks('2.3', text)).length, (await lacks('3.8', text)).length], [0, 2]);
  });
});
