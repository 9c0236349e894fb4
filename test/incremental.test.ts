import fc from 'fast-check';
import assert from 'node:assert/strict';
import { resolve } from 'node:path';
import { tokenReports } from '../server/src/analysis/tokens';
import { checkFile } from '../server/src/features/check/check';
import { fileReport } from '../server/src/features/check/check-report';
import { runToEnd } from '../server/src/text/task';
import { NO_DISK } from '../server/src/workspace/files';
import { Project } from '../server/src/workspace/project';
import { alone } from './support/analyze';
import { caseFiles } from './support/case-files';
import { fixture } from './support/fixtures';
import { bisonText, randomGrammar } from './support/random-grammar';
import { assertWithCoverage } from './support/seeds';

/** Everything that a user can see of the automata. */
function results(project, path) {
  const checked = runToEnd(checkFile(project, path));
  const { analysis } = checked;
  const tokens = analysis.kind === 'lexer' && tokenReports(analysis, 'if x1 = "a b" + 12.5 /* c */ (y)\n');
  return { report: fileReport(checked), tokens: tokens && [...tokens] };
}

/** Swaps, repeats or drops a word or a line, or types a space. Most such edits leave a file readable. */
function edited(text, { unit, kind, at, from }) {
  const parts = text.match(unit === 'line' ? /.*\n?/g : /%?\w+|'.'|\s+|[^]/g) ?? [''];
  const [target, source] = [at % parts.length, parts[from % parts.length]];
  return parts.with(target, [source, `${source} ${parts[target]}`, '', `${parts[target]} `][kind]).join('');
}

const edits = fc.array(
  fc.noBias(
    fc.record({
      unit: fc.constantFrom('word', 'word', 'line'),
      kind: fc.nat(3),
      at: fc.nat(),
      from: fc.nat(),
      isKept: fc.boolean(),
    }),
  ),
  { minLength: 4, maxLength: 8 },
);

describe('results after edits', function () {
  this.timeout(0);

  function equalFreshOnes(files, runs) {
    let reused = 0;
    const automataOf = ({ tables, compiled }) =>
      [tables?.automaton, ...(compiled?.automata ?? [])].filter(Boolean);
    const property = fc.property(files, edits, ({ name, text: original }, steps) => {
      const path = resolve(name);
      const project = new Project(NO_DISK);
      let base = original;
      let before = [];
      for (const step of [undefined, ...steps]) {
        const text = step ? edited(base, step) : base;
        if (step?.isKept) base = text;
        const fresh = new Project(NO_DISK);
        for (const each of [project, fresh]) each.files.open(path, text);
        assert.deepEqual(results(project, path), results(fresh, path), text);
        const now = automataOf(runToEnd(project.analyze(path)));
        if (now.some((automaton) => before.includes(automaton))) reused++;
        before = now;
      }
    });
    assertWithCoverage(property, runs, () =>
      assert.ok(reused > runs / 4, 'Too few edits reused an automaton to prove anything.'),
    );
  }

  const casesIn = (...folders) => fc.constantFrom(...folders.flatMap((folder) => caseFiles(folder)));

  it('equal a fresh compile of random grammars', () => {
    const declarations = fc.constantFrom('', '', '%define lr.type ielr', '%define lr.type canonical-lr');
    const files = fc
      .tuple(randomGrammar(), declarations)
      .map(([grammar, first]) => ({ name: 'a.y', text: bisonText(grammar, first) }));
    equalFreshOnes(files, 120);
  });
  it('equal a fresh compile of written grammars', () => equalFreshOnes(casesIn('bison', 'lemon'), 120));
  it('equal a fresh compile of lexers', () => equalFreshOnes(casesIn('flex', 'reflex', 'legs'), 120));

  it('rebuild only the start conditions that hold an edited pattern', () => {
    const project = new Project(NO_DISK);
    const compile = (pattern) => {
      project.files.open(resolve('a.l'), `%x A B\n%%\nx ;\n<A>${pattern} ;\n<B>z ;\n`);
      return runToEnd(project.analyze(resolve('a.l'))).compiled.automata;
    };
    const [before, after] = [compile('y'), compile('y+')];
    assert.deepEqual(
      after.map((automata, mode) => automata === before[mode]),
      [true, false, true],
    );
  });

  it('rebuild only the start conditions that hold an added or a deleted rule', () => {
    const project = new Project(NO_DISK);
    const compile = (rules) => {
      project.files.open(resolve('a.l'), `%x A B\n%%\nx ;\n${rules}<B>z ;\n`);
      return runToEnd(project.analyze(resolve('a.l'))).compiled.automata;
    };
    const versions = ['<A>y ;\n', '<A>y ;\n<A>w ;\n', ''].map(compile);
    for (const at of [1, 2]) {
      const isKept = ({ matches }, mode) =>
        matches.transitions === versions[at - 1][mode].matches.transitions;
      assert.deepEqual(versions[at].map(isKept), [true, false, true]);
    }
    // B has its own rule and the default rule, which are the last two.
    assert.deepEqual(
      versions.map(([, , b]) => [...b.liveRules].sort()),
      [
        [2, 3],
        [3, 4],
        [1, 2],
      ],
    );
  });

  it('keep the automaton through a half-typed action, and name a renamed symbol by its new name', () => {
    const project = new Project(NO_DISK);
    const compile = (text) => {
      project.files.open(resolve('a.y'), text);
      return runToEnd(project.analyze(resolve('a.y')));
    };
    const text = fixture('examples/dangling-else.y');
    const before = compile(text);
    fileReport(alone(before), { explain: true });
    assert.equal(compile(text.replace('| NAME', '| NAME { f(')).tables, undefined);
    const after = compile(text.replace('| NAME', '| NAME { f(); }').replaceAll('statement', 'line'));
    assert.equal(after.tables.automaton, before.tables.automaton);
    assert.equal(fileReport(alone(after), { explain: true }).conflicts[0].derivations[0].symbol, 'line');
  });
});
