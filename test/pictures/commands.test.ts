import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { commandLine, ROOT } from '../support/cli';
import { languageServers } from '../support/language-client';

const GRAMMAR = "%%\nsum: 'n'\n   | sum '+' sum;\n";

describe('legwork graph and legwork states', () => {
  const { write, run, folder } = commandLine();
  before(() => {
    write('sum.y', GRAMMAR);
    write('words.legs', '# Patterns\nword: $Ascii_Letter+\n');
    write('broken.y', '%%\nsum: missing;\n');
  });

  it('draws an automaton in DOT by default', () => {
    assert.match(run(['graph', 'sum.y']).stdout, /^digraph \{[^]*State 5: conflict on '\+'/);
    const { status, stdout, stderr } = run(['graph', 'words.legs']);
    assert.deepEqual([status, stderr], [0, '']);
    assert.match(stdout, /"s0" -> "s1" \[label="\[A-Za-z\]"\]/);
  });

  it("takes the format from the output's name, and remarks on what it leaves out", () => {
    const { stdout, stderr } = run(['graph', 'sum.y', '--conflict', '1', '-o', 'out/sum.svg']);
    assert.equal(stdout, '');
    assert.match(stderr, /^Shows 4 of 6 states/);
    assert.match(readFileSync(join(folder.path, 'out/sum.svg'), 'utf8'), /^<\?xml[^]*around state 5/);
  });

  it('lists the states with conflicts', () => {
    const { status, stdout } = run(['states', 'sum.y', '--conflicts']);
    assert.equal(status, 0);
    assert.deepEqual(stdout.match(/^\S.*/gm), ['State 5: 1 shift/reduce conflict']);
  });

  for (const [call, status, message] of [
    ['graph sum.y --rule smu', 2, /no rule named smu\. Did you mean sum\?/],
    ['graph sum.y --state 6', 2, /no state 6\. The last is 5/],
    ['graph sum.y --state x', 2, /whole number/],
    ['graph sum.y --conflict 2', 2, /has 1 conflict\./],
    ['graph sum.y --modes', 2, /this is a grammar/],
    ['graph sum.y --rules --state 1', 2, /cannot be used with/],
    ['graph sum.y -o .', 2, /Cannot write/],
    ['graph sum.y -o ', 2, /path to write to is empty/],
    ['graph sum.y -o sum.y', 2, /it is the input/],
    ['graph words.legs --conflict 1', 2, /this is a lexer/],
    ['graph broken.y', 1, /undefined-symbol[^]*cannot be built/],
    ['states broken.y', 1, /undefined-symbol[^]*cannot be built/],
    ['states sum.y --state 6', 2, /no state 6/],
    ['states words.legs', 2, /it is a lexer/],
  ]) {
    it(`refuses ${call}`, () => {
      const result = run(call.split(' '));
      assert.deepEqual([result.status, result.stdout], [status, '']);
      assert.match(result.stderr, message);
    });
  }

  it('ships Graphviz once, and loads it only to lay out a picture', () => {
    const dist = join(ROOT, 'dist');
    const scripts = readdirSync(dist, { recursive: true }).filter(
      (name) => name.endsWith('.js') && !name.startsWith('playground'),
    );
    const holders = scripts.filter((name) =>
      readFileSync(join(dist, name), 'utf8').includes('viz_free_layout'),
    );
    assert.deepEqual(holders, ['graphviz-layout.js']);
    const loads = (...args) =>
      run(args, { env: { ...process.env, NODE_DEBUG: 'module' } }).stderr.includes('graphviz-layout.js');
    assert.deepEqual([loads('check', 'sum.y'), loads('graph', 'sum.y', '--format', 'svg')], [false, true]);
  });
});

describe('pictures in the language server', () => {
  const start = languageServers();
  const uri = 'untitled:sum.y';

  it('draws the unsaved text, lists its states, and still exits', async () => {
    const client = await start();
    const ask = (query, argument) => client.request('legwork/pictures', { uri, query, argument });
    await client.open(uri, GRAMMAR);
    const position = { line: 2, character: 6 };
    assert.deepEqual(await ask('conflictStates', position), [5]);
    const { subject } = await ask('locate', { view: 'automaton', position });
    for (const { scene, links } of await Promise.all([ask('draw', subject), ask('draw', subject)]))
      assert.equal(links[scene.stops.find(({ isFocus }) => isFocus).link].range.start.line, 2);
    assert.match((await ask('export', { subject, format: 'svg' })).text, /<svg /);

    const { text, stateLines, ruleRanges } = await ask('listStates', null);
    stateLines.forEach((line, number) =>
      assert.match(text.split('\n')[line], new RegExp(`^State ${number}\\b`)),
    );
    assert.deepEqual([stateLines.length, ruleRanges[2].start.line], [6, 2]);

    await client.insert(uri, 1, 4, ' missing');
    assert.equal((await ask('draw', subject)).refused, 'not-built');
    await client.request('shutdown');
    await client.notify('exit');
    assert.equal(await client.exited, 0);
  });
});
