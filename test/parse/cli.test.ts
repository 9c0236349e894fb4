import assert from 'node:assert/strict';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { commandLine } from '../support/cli';
import { fixturePath } from '../support/fixtures';
import { AMBIGUOUS_SUM, CLEAN_SUM, UNDEFINED_SYMBOL } from '../support/samples';

const EXAMPLES = fixturePath('examples');

describe('legwork parse', function () {
  this.timeout(30_000);
  const { write, run } = commandLine();
  const json = (grammar, input, ...flags) => {
    const { status, stdout } = run(['parse', write('g.y', grammar), '-', '--format', 'json', ...flags], {
      input,
    });
    return { status, ...JSON.parse(stdout) };
  };
  const shape = ({ symbol, children }) => (children ? [symbol, ...children.map(shape)] : symbol);

  it('prints a tree in which an empty production has no child and a leaf no list', () => {
    const { status, accepted, tree, maxStackDepth, errors } = json("%%\ns: 'a' {} t 'b';\nt: %empty;", 'a b');
    assert.deepEqual([status, accepted, maxStackDepth, errors], [0, true, 4, []]);
    assert.deepEqual(shape(tree), ['s', "'a'", ['$@1'], ['t'], "'b'"]);
  });

  it('exits with 1 on an error, and gives its range and what was read', () => {
    const { status, errors, tree } = json(CLEAN_SUM, '1 +\n');
    const place = { line: 0, character: 3 };
    assert.deepEqual(
      [status, errors[0].range, errors[0].expected],
      [1, { start: place, end: place }, ['NUM']],
    );
    assert.deepEqual([tree.incomplete, shape(tree)], [true, ['sum', ['sum', 'NUM'], "'+'"]]);
    assert.deepEqual(json(CLEAN_SUM, '').tree.children, []);
  });

  it('counts and traces', () => {
    const { parseCount, trees, steps } = json(
      AMBIGUOUS_SUM,
      '1+2+3+4',
      '--all',
      '--max-trees',
      '3',
      '--trace',
    );
    assert.deepEqual([parseCount, trees.length, steps.length, steps.at(-1).kind], [5, 3, 15, 'accept']);
    assert.equal(json("%%\ns: s | 'x';", 'x', '--all').parseCount, 'infinity');
  });

  it('prints 100,000 levels', () => {
    const input = `${'('.repeat(100_000)}${')'.repeat(100_000)}`;
    let depth = 0;
    for (let node = json("%%\ns: '(' s ')' | %empty;", input).tree; node; node = node.children[1]) depth++;
    assert.equal(depth, 100_001);
    assert.match(run(['parse', 'g.y', '-'], { input }).stdout.slice(-100), /Accepted: 200,000 tokens/);
  });

  it('keeps control characters of the sample from the terminal', () => {
    const { stdout } = run(['parse', write('g.y', '%token STRING\n%%\ns: STRING;'), '-', '--trace'], {
      input: '"\x1b[2J" \x1b',
    });
    assert.ok(stdout.includes('\\u001b') && !stdout.includes('\x1b'));
  });

  it('tells a broken grammar from a wrong call', () => {
    assert.equal(run(['parse', write('bad.y', UNDEFINED_SYMBOL), '-'], { input: '1' }).status, 1);
    assert.equal(run(['parse', write('g.y', CLEAN_SUM), 'missing']).status, 2);
    assert.equal(run(['parse', join(EXAMPLES, 'calc.legs'), 'g.y']).status, 2);
    assert.equal(run(['parse', 'g.y', '-'], { input: ' '.repeat(4_000_001) }).status, 2);
  });
});

describe('legwork test', function () {
  this.timeout(30_000);
  const { write, run, folder } = commandLine();

  it('passes on the examples, which have no warning and no uncovered rule', () => {
    const { status, stdout } = run(['test', EXAMPLES, '--strict', '--format', 'json']);
    const paths = JSON.parse(stdout).grammars.map(({ path }) => path);
    assert.deepEqual([status, paths.length], [0, 4]);
    const { files } = JSON.parse(run(['check', ...paths, '--format', 'json']).stdout);
    assert.deepEqual(
      files.map(({ diagnostics }) => diagnostics),
      Array(8).fill([]),
    );
  });

  it('names the samples that fail and the rules that none covers', () => {
    write('g.y', CLEAN_SUM);
    assert.equal(run(['test']).status, 2);
    for (const name of ['accept/deep', 'reject'])
      mkdirSync(join(folder.path, 'g.samples', name), { recursive: true });
    write('g.samples/accept/deep/one', '1');
    write('g.samples/reject/open', '1+2+');
    assert.equal(run(['test']).stdout, 'g.y: 2 of 2 samples passed, covering 1 of 2 rules.\n');
    const passing = run(['test', '--uncovered']);
    assert.equal(passing.status, 0);
    assert.match(
      passing.stdout,
      /g\.y:4:6: not covered: sum: sum '\+' sum\ng\.y: 2 of 2 samples passed, covering 1 of 2 rules/,
    );
    assert.equal(run(['test', '--strict']).status, 1);
    write('g.samples/accept/plus', '+');
    write('g.samples/reject/two', '2');
    const { status, stdout } = run(['test', 'g.y']);
    assert.equal(status, 1);
    assert.match(stdout, /plus:1:1: error: Unexpected '\+'[^]*two: error: The grammar accepts/);
  });
});
