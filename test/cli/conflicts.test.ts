import assert from 'node:assert/strict';
import { commandLine } from '../support/cli';

const DANGLING_ELSE = '%token IF THEN ELSE NAME\n%%\ns: IF NAME THEN s | IF NAME THEN s ELSE s | NAME;\n';
const LR1 = "%%\ns: 'a' a 'd' | 'b' b 'd' | 'a' b 'e' | 'b' a 'e'; a: 'c'; b: 'c';\n";

describe('conflicts in legwork check', () => {
  const { write, run } = commandLine();
  const report = (...args) => JSON.parse(run(['check', '--format', 'json', ...args]).stdout).files[0];

  it('explains only on request', () => {
    write('plain.y', DANGLING_ELSE);
    assert.deepEqual(report('plain.y').conflicts, [{ kind: 'shift-reduce', state: 7, token: 'ELSE' }]);
    assert.equal(report('plain.y', '--explain').conflicts[0].verdict, 'ambiguous');
    assert.doesNotMatch(run(['check', 'plain.y']).stdout, /two trees/);
    assert.match(
      run(['check', 'plain.y', '--explain']).stdout,
      /Dangling else[^]*two trees[^]*the parser's choice/,
    );
  });

  for (const [name, lexer] of [
    ['words.legs', '# Patterns\nif\nthen\nelse\nname: x+\nspaces: \\s+\n'],
    ['words.l', '%%\nif return IF;\nthen return THEN;\nelse return ELSE;\nx+ return NAME;\n.|\\n ;\n'],
  ]) {
    it(`spells the example from ${name}`, () => {
      const { conflicts } = report(
        write('spelled.y', DANGLING_ELSE),
        '--explain',
        '--lexer',
        write(name, lexer),
      );
      assert.deepEqual(conflicts[0].examples, Array(2).fill('if x then if x then x else x'));
    });
  }

  it('prints a few of the rules that a new operator meets, and gives all in JSON', () => {
    const signs = [...'+-*/<>='].map((sign) => `'${sign}'`);
    write(
      'power.y',
      `%left ${signs.join(' ')}\n%%\ne: 'n' | e '^' e${signs.map((sign) => ` | e ${sign} e`).join('')};\n`,
    );
    const notes = run(['check', 'power.y']).stdout.match(/note: .*/g);
    assert.equal(notes.length, 4);
    assert.match(notes[3], /\(and 3 more rules\)$/);
    const { diagnostics, conflicts } = report('power.y');
    const warnings = diagnostics.filter(({ severity }) => severity === 'warning');
    assert.deepEqual([warnings.length, warnings[0].related.length, conflicts.length], [1, 7, 15]);
  });

  it('lets --lr-type override the file', () => {
    write('lr1.y', `%define lr.type ielr\n${LR1}`);
    assert.equal(report('lr1.y').stats.reduceReduce, 0);
    assert.equal(report('lr1.y', '--lr-type', 'lalr').stats.reduceReduce, 2);
    assert.equal(run(['check', 'lr1.y', '--lr-type', 'll']).status, 2);
  });

  describe('--baseline', () => {
    const grammar = (operator, before = '') => `%expect 1\n%%\n${before}e: e '${operator}' e | 'n';\n`;
    before(() => write('old.txt', grammar('+')));

    it('passes an old conflict in a new state, even with --strict', () => {
      write('moved.y', grammar('+', "s: 'k' 'k' e;\n"));
      assert.equal(run(['check', 'moved.y', '--baseline', 'old.txt', '--strict']).status, 0);
    });

    it('fails when one conflict is swapped for another', () => {
      write('swapped.y', grammar('*'));
      assert.equal(run(['check', 'swapped.y']).status, 0);
      const { status, stdout } = run(['check', 'swapped.y', '--baseline', 'old.txt', '--explain']);
      assert.equal(status, 1);
      assert.match(stdout, /error: New since the baseline[^]*two trees/);
    });

    it('refuses a baseline that it cannot compile or read', () => {
      write('new.y', grammar('+'));
      const broken = run(['check', 'new.y', '--baseline', write('broken.txt', '%%\ne: missing;\n')]);
      assert.deepEqual([broken.status, /baseline\. missing is not/.test(broken.stderr)], [2, true]);
      const absent = run(['check', 'new.y', '--baseline', 'absent.txt']);
      assert.deepEqual([absent.status, /absent\.txt/.test(absent.stderr)], [2, true]);
    });
  });
});
