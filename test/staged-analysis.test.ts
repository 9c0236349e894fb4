import assert from 'node:assert/strict';
import { analyze, startAnalysis } from '../server/src/analysis/analysis';
import { sourceFile } from '../server/src/text/source-file';
import { OutOfMemory } from '../server/src/text/limits';
import { runToEnd } from '../server/src/text/task';
import { fixture } from './support/fixtures';

describe('an analysis in stages', () => {
  const file = sourceFile('a.y', fixture('examples/dangling-else.y'));

  it('pauses while it reads the file', () => {
    const staged = startAnalysis(file);
    assert.equal(staged.completing().next().done, false);
    assert.equal(staged.soFar, undefined);
  });

  it('gives the grammar to a caller that cannot wait, and leaves the tables to the task', () => {
    const staged = startAnalysis(file);
    const task = staged.completing();
    task.next();
    assert.ok(staged.current.grammar);
    assert.equal(staged.current.tables, undefined);
    assert.equal(staged.isComplete, false);
    assert.equal(runToEnd(task).stats.shiftReduce, 1);
    assert.deepEqual(staged.current.diagnostics, analyze(file).diagnostics);
  });

  it('says so when memory runs out at any of its pauses', () => {
    const pauses = [...startAnalysis(file).completing()].length;
    assert.ok(pauses > 3);
    for (let pause = 1; pause <= pauses; pause++) {
      const task = startAnalysis(file).completing();
      for (let step = 0; step < pause; step++) task.next();
      assert.match(task.throw(new OutOfMemory()).value.diagnostics[0].message, /ran out of memory/);
    }
  });
});
