import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { runBison } from '../support/bison';
import { commandLine } from '../support/cli';
import { FULL_CAPABILITIES, languageServers } from '../support/language-client';
import { needsPrograms } from '../support/tools';

const GRAMMAR = `m4_define(PAIR, \`$1 $1')m4_dnl
m4_include(tokens.y)
%token SPARE
%%
s: A | e;
m4_include(first.y)
m4_include(second.y)
lost: PAIR(A);
`;
const FILES = {
  'p.y': GRAMMAR,
  'tokens.y': '%token A\n%token B\n',
  'first.y': 'e:\n  B\n;\n',
  'second.y': "\ne:\n  e '+' e\n;\n",
  'p.l': '%%\na return A;\n"+" return \'+\';\n',
};

describe('a preprocess command', () => {
  needsPrograms('sh', 'm4', 'bison');
  const { folder, write, run } = commandLine();
  const start = languageServers();
  let count = 0;

  function project(preprocess = 'touch ran; m4 -P') {
    const name = `project-${count++}`;
    for (const [path, text] of Object.entries(FILES)) write(`${name}/${path}`, text);
    write(`${name}/legwork.json`, JSON.stringify({ commands: { 'p.y': { preprocess } } }));
    const cwd = join(folder.path, name);
    const check = (...args) => {
      const { status, stdout } = run(['check', '--format', 'json', ...args], { cwd });
      return { status, ...JSON.parse(stdout).files[0] };
    };
    return { name, cwd, check, hasRun: () => existsSync(join(cwd, 'ran')) };
  }
  const codesOf = (diagnostics) => diagnostics.map(({ code }) => code);

  it('does not run without the flag', () => {
    const { check, hasRun } = project();
    const { status, diagnostics } = check('p.y');
    assert.deepEqual([status, codesOf(diagnostics), hasRun()], [0, ['preprocessed-file'], false]);
    assert.match(diagnostics[0].message, /--run-commands/);
  });

  it("gives Bison's counts, and diagnostics on the source's lines", () => {
    const { cwd, check } = project();
    const { stats, diagnostics } = check('p.y', '--run-commands');
    const printed = execFileSync('m4', ['-P', 'p.y'], { cwd, encoding: 'utf8' });
    assert.deepEqual(stats, runBison(cwd, printed).stats);
    const find = (wanted, words = '') =>
      diagnostics.find(({ code, message }) => code === wanted && message.includes(words));
    const marked = ({ range: { start, end } }) =>
      GRAMMAR.split('\n')[start.line].slice(start.character, end.character);
    assert.equal(marked(find('unused-token')), 'SPARE');
    assert.equal(marked(find('useless-nonterminal')), 'lost');
    assert.equal(marked(find('shift-reduce-conflict', '(second.y, line 3)')), 'm4_include(second.y)');
    assert.equal(marked(find('token-never-produced', '(tokens.y, line 2)')), 'm4_include(tokens.y)');
  });

  it('serves --explain, SARIF and parse', () => {
    const { cwd } = project();
    const output = (...args) => run([...args, '--run-commands'], { cwd, input: 'a' }).stdout;
    assert.match(output('check', 'p.y', '--explain'), /^p\.y:7:1: warning[^]*•/m);
    const { results } = JSON.parse(output('check', 'p.y', '--format', 'sarif')).runs[0];
    const conflict = results.find(({ ruleId }) => ruleId === 'shift-reduce-conflict');
    assert.equal(conflict.locations[0].physicalLocation.region.startLine, 7);
    assert.match(output('parse', 'p.y', '-'), /Accepted/);
  });

  it("puts a test's faulty example on the source's line", () => {
    const { name, cwd } = project();
    write(`${name}/p.y`, `${GRAMMAR}/* @legwork.error "a" Never shown. */\n`);
    write(`${name}/p.samples/accept/one`, 'a');
    assert.match(run(['test', '--run-commands'], { cwd }).stdout, /^p\.y:9:\d+: error: The grammar accepts/m);
  });

  it('fails the check if it fails, or leaves a macro', () => {
    const failed = project('echo no such macro >&2; exit 3').check('p.y', '--run-commands');
    assert.deepEqual([failed.status, codesOf(failed.diagnostics)], [1, ['preprocess-failed']]);
    assert.match(failed.diagnostics[0].message, /status 3: no such macro/);
    const unchanged = project('cat').check('p.y', '--run-commands');
    assert.deepEqual([unchanged.status, unchanged.diagnostics[0].code], [1, 'syntax-error']);
  });

  it('leaves an included file one remark, and any other file without %% its error', () => {
    const { name, check } = project();
    assert.match(check('first.y').diagnostics[0].message, /fragment that p\.y includes/);
    write(`${name}/third.y`, FILES['first.y']);
    assert.equal(check('third.y').status, 1);
  });

  async function open(answer) {
    const opened = project();
    const client = await start({ capabilities: { ...FULL_CAPABILITIES, window: { showMessage: {} } } });
    const asked = new Promise((resolve) =>
      client.connection.onRequest('window/showMessageRequest', ({ message, actions }) => {
        resolve(message);
        return actions.find(({ title }) => title === answer);
      }),
    );
    const uri = pathToFileURL(join(opened.cwd, 'p.y')).href;
    await client.open(uri, GRAMMAR);
    assert.match(await asked, /preprocess command.*m4 -P/);
    const published = async (code) => {
      const { diagnostics } = await client.publishWhere((each) => codesOf(each.diagnostics).includes(code));
      return diagnostics.find((each) => each.code === code);
    };
    return { ...opened, client, uri, published };
  }

  it('does not run in the editor without consent', async () => {
    const { client, uri, hasRun } = await open("Don't Allow");
    await client.insert(uri, 0, 0, '\n');
    assert.deepEqual([codesOf(await client.diagnostics(uri)), hasRun()], [['preprocessed-file'], false]);
  });

  it('follows edits and saves in the editor', async () => {
    const { name, cwd, client, uri, published } = await open('Allow');
    assert.equal((await published('shift-reduce-conflict')).range.start.line, 6);
    await client.insert(uri, 4, 0, '\n\n');
    const moved = (await client.diagnostics(uri)).find(({ code }) => code === 'shift-reduce-conflict');
    assert.equal(moved.range.start.line, 8);
    const included = pathToFileURL(join(cwd, 'first.y')).href;
    await client.open(included, 'e: C;\n');
    write(`${name}/first.y`, 'e: C;\n');
    await client.notify('textDocument/didSave', { textDocument: { uri: included } });
    assert.match((await published('undefined-symbol')).message, /first\.y, line 1/);
  });
});

describe('templates that need no command', () => {
  const { write, run } = commandLine();

  it('take the values of names from -D', () => {
    write('other/a.y', "%%\ns: 'a'\n#if N > 1\n| 'b'\n#endif\n;\n");
    const states = (define) =>
      JSON.parse(run(['check', 'other', '-D', define, '--format', 'json']).stdout).files[0].stats.states;
    assert.deepEqual([states('N=1'), states('N=2')], [4, 5]);
  });

  it('are found in a folder, and paired', () => {
    write('in/calc.y.in', '%expect @N@\n%token A B\n%%\ns: A B;\n');
    write('in/calc.l.in', '@OPTIONS@\n%%\na return A;\n');
    write('in/Makefile.in', '%%\n');
    const { files } = JSON.parse(run(['check', 'in', '--format', 'json']).stdout);
    assert.deepEqual(
      files.map(({ path }) => path),
      ['in/calc.l.in', 'in/calc.y.in'],
    );
    assert.match(files[1].diagnostics[0].message, /calc\.l\.in/);
  });
});
