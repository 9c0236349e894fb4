import assert from 'node:assert/strict';
import { basename, resolve } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { checkFile } from '../server/src/features/check/check';
import { listCostLenses } from '../server/src/features/costs/lenses';
import { offerFixes } from '../server/src/features/fixes/fixes';
import { format } from '../server/src/features/format/format';
import { hoverInProject } from '../server/src/features/hover/hover';
import { OutOfMemory } from '../server/src/text/limits';
import { runToEnd } from '../server/src/text/task';
import { NO_DISK } from '../server/src/workspace/files';
import { Project } from '../server/src/workspace/project';
import { analyzeText, versionOf } from './support/analyze';
import { fixture } from './support/fixtures';

describe('a version of a file', () => {
  const text = fixture('examples/dangling-else.y');

  it('gives the model to one caller, and leaves the tables to the task of another', () => {
    const version = versionOf('a.y', text);
    const task = version.analysis();
    assert.equal(task.next().done, false);
    const model = runToEnd(version.model());
    assert.ok(model.grammar);
    assert.equal(model.tables, undefined);
    assert.equal(version.lastCompiled, undefined);
    const analysis = runToEnd(task);
    assert.equal(analysis.stats.shiftReduce, 1);
    assert.equal(runToEnd(version.analysis()), analysis);
    assert.equal(version.lastCompiled, analysis);
  });

  it('says so when memory runs out at any of its pauses', () => {
    const pauses = [...versionOf('a.y', text).analysis()].length;
    assert.ok(pauses > 3);
    for (let pause = 1; pause <= pauses; pause++) {
      const task = versionOf('a.y', text).analysis();
      for (let step = 0; step < pause; step++) task.next();
      const step = task.throw(new OutOfMemory());
      assert.match((step.done ? step.value : runToEnd(task)).diagnostics[0].message, /ran out of memory/);
    }
  });

  it('exists beside another version, and neither disturbs what the other has built', () => {
    const first = analyzeText('a.y', "%left '+'\n%%\ne: e '+' e | 'n';\n");
    const second = runToEnd(first.version.withText("%token '+'\n%%\ne: e '+' e | 'n';\n").analysis());
    const third = runToEnd(first.version.withText(`${first.file.text}/* comment */`).analysis());
    assert.deepEqual(
      [first, second, third].map(({ stats }) => stats.shiftReduce),
      [0, 1, 0],
    );
    assert.equal(second.tables.lalr, first.tables.lalr);
    assert.equal(third.tables, first.tables);
  });

  for (const [name, source] of [
    ['a.y', "%%\ne:   e '+' e|'n';\n"],
    ['a.l', '%%\na     x;\nb     x;\nc x;\n'],
  ]) {
    it(`is formatted without building the automata of ${name}`, () => {
      const version = versionOf(name, source);
      assert.ok(runToEnd(format(version)).edits.length > 0);
      assert.equal(version.lastCompiled, undefined);
    });
  }

  it('is freed by the edits after it, and the last one by closing the file', async () => {
    setFlagsFromString('--expose-gc');
    const project = new Project(NO_DISK);
    const [grammar, lexer] = [resolve('calc.y'), resolve('scan.l')];
    const use = (path, edit) => {
      project.files.open(path, fixture(`pairs/calc/${basename(path)}`) + ' '.repeat(edit));
      const { analysis } = runToEnd(checkFile(project, path));
      runToEnd(hoverInProject(project, path, 0));
      runToEnd(listCostLenses(analysis.version));
      runToEnd(offerFixes(project, path, { start: 0, end: analysis.file.text.length }, true));
      return [analysis.version, runToEnd(analysis.version.tree())].map((each) => new WeakRef(each));
    };
    // V8 holds a closure, and all that it sees, while another thread optimizes it. A leak outlasts that.
    const assertAlive = async (expected) => {
      let alive;
      for (let round = 0; round < 50 && String(alive) !== String(expected); round++) {
        await setTimeout(round * 2);
        runInNewContext('gc()');
        alive = uses.map((held) => held.some((each) => each.deref()));
      }
      assert.deepEqual(alive, expected);
    };
    const uses = [0, 1, 2].flatMap((edit) => [use(lexer, edit), use(grammar, edit)]);
    await assertAlive([false, false, false, false, true, true]);
    for (const path of [grammar, lexer]) project.close(path);
    await assertAlive(Array(6).fill(false));
  });
});
