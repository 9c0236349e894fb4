import assert from 'node:assert/strict';
import { resolve } from 'node:path';
import { Workspace } from '../../server/src/lsp/editor-workspace';
import { WarmUp } from '../../server/src/lsp/warm-up';
import { runToEnd } from '../../server/src/text/task';
import { NO_DISK } from '../../server/src/workspace/files';

describe('warming up', () => {
  let workspace, warmUp, rehearsed, onRehearsal;
  beforeEach(() => {
    workspace = new Workspace(NO_DISK);
    rehearsed = [];
    onRehearsal = () => {};
    const run = async (task) => onRehearsal(rehearsed.push(runToEnd(task)));
    warmUp = new WarmUp(workspace, { run });
  });

  function open(name, text) {
    const document = { uri: name, path: resolve('/project', name), languageId: '', version: 1, text };
    workspace.update(document);
    return { document, checked: runToEnd(workspace.checks.check(document.path)) };
  }
  /** Bison gives it a state after each token, and three more. */
  const chain = (length) => `// @legwork.lexer a.l\n%token A\n%%\ns: ${'A '.repeat(length)};`;

  it('checks edited copies of a large grammar with its lexer, and changes nothing', async () => {
    open('a.l', '%%\na return A;\n');
    const { document, checked } = open('a.y', chain(1600));
    const { revision } = workspace.project.files;
    await warmUp.offer(document);
    assert.deepEqual(
      rehearsed.map(({ analysis, partners }) => [analysis.stats.states, partners.length]),
      [1604, undefined, undefined, 1605, 1606, 1607, 1608, 1609].map((states) => [states, 1]),
    );
    assert.equal(workspace.project.files.revision, revision);
    assert.equal(workspace.checks.latest(document.path), checked);
    assert.equal(workspace.version(document.uri), checked.analysis.version);
  });

  it('leaves a small grammar and a broken one alone', async () => {
    await warmUp.offer(open('a.y', chain(100)).document);
    await warmUp.offer(open('b.y', `${chain(1600)} {`).document);
    assert.deepEqual(rehearsed, []);
  });

  it('stops at an edit, and later does only what is left', async () => {
    onRehearsal = (count) => count === 2 && open('a.y', chain(1700));
    await warmUp.offer(open('a.y', chain(1600)).document);
    assert.equal(rehearsed.length, 2);
    await warmUp.offer(workspace.document('a.y'));
    await warmUp.offer(open('b.y', chain(1600)).document);
    assert.equal(rehearsed.length, 8);
  });
});
