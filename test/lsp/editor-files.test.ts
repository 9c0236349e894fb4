import assert from 'node:assert/strict';
import { EditorFiles } from '../../server/src/lsp/editor-files';
import { mountFolders } from '../../server/src/lsp/uris';

describe('the files that an editor gives', () => {
  let files, replies;
  beforeEach(() => {
    mountFolders(['vfs://host/project']);
    replies = [];
    files = new EditorFiles({ sendRequest: () => new Promise((reply) => replies.push(reply)) });
  });
  afterEach(() => mountFolders([]));

  const entries = (...names) => names.map((name) => ({ name, isFolder: false, isLink: false }));
  function askAgain() {
    files.outdate('/project');
    files.list('/project');
  }

  it('are as in the answer to the last question, though an earlier one comes later', async () => {
    askAgain();
    askAgain();
    replies[1](entries('new.y'));
    replies[0](entries('old.y'));
    await files.arrivals();
    assert.deepEqual(files.list('/project'), ['new.y']);
  });

  it('stay listed when a listing fails, and are not written over until one succeeds', async () => {
    const answerWith = (answer) => (askAgain(), replies.pop()(answer), files.arrivals());
    await answerWith(entries('scan.l'));
    const { revision } = files;
    await answerWith(Promise.reject(new Error('offline')));
    assert.deepEqual(files.list('/project'), ['scan.l']);
    assert.throws(() => files.guardOutput('/project/out.json'), /could not list its folder/);
    await answerWith(entries('scan.l'));
    assert.equal(files.guardOutput('/project/out.json'), 'new');
    // Work that has met either state must run again.
    assert.equal(files.revision, revision + 2);
  });

  it('count as changed when they go', async () => {
    const changes = [];
    files.onDidArrive((paths) => changes.push(paths));
    for (const answer of [entries('scan.l'), entries()]) {
      askAgain();
      replies.pop()(answer);
      await files.arrivals();
    }
    assert.deepEqual(changes, [['/project/scan.l'], ['/project/scan.l']]);
  });
});
