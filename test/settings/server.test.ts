import assert from 'node:assert/strict';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { languageServers } from '../support/language-client';
import { scratchFolder } from '../support/tools';

const UNUSED = '%token A B\n%%\ns: A;\n';

describe('the server and its surroundings', () => {
  const start = languageServers();
  const scratch = scratchFolder();
  const uriOf = (...names) => pathToFileURL(join(scratch.path, ...names)).href;
  function setSeverity(folder, severity) {
    mkdirSync(join(scratch.path, folder), { recursive: true });
    const text = JSON.stringify({ severities: { 'unused-token': severity } });
    writeFileSync(join(scratch.path, folder, 'legwork.json'), text);
  }
  const startIn = (folders, more = {}) =>
    start({ start: { workspaceFolders: folders.map((name) => ({ name, uri: uriOf(name) })) }, ...more });
  async function severities(client, uri) {
    await client.open(uri, UNUSED);
    return (await client.diagnostics(uri)).map(({ severity }) => severity);
  }

  it('gives each folder its project file, and follows an edit to it', async () => {
    setSeverity('one', 'error');
    setSeverity('two', 'hint');
    const client = await startIn(['one', 'two']);
    assert.deepEqual(await severities(client, uriOf('one/a.y')), [1]);
    assert.deepEqual(await severities(client, uriOf('two/a.y')), [4]);
    assert.deepEqual(await severities(client, 'untitled:Untitled-1'), [2]);
    setSeverity('one', 'off');
    await client.notify('workspace/didChangeWatchedFiles', {
      changes: [{ uri: uriOf('one/legwork.json'), type: 2 }],
    });
    await client.publishWhere(({ uri, diagnostics }) => uri === uriOf('one/a.y') && diagnostics.length === 0);
  });

  it('lists nothing for an excluded file', async () => {
    mkdirSync(join(scratch.path, 'three'));
    writeFileSync(join(scratch.path, 'three/legwork.json'), '{ "exclude": ["testdata"] }');
    const client = await startIn(['three']);
    assert.deepEqual(await severities(client, uriOf('three/testdata/a.y')), []);
    assert.deepEqual(await severities(client, uriOf('three/a.y')), [2]);
  });

  it("gives an unsaved file the only folder's project file, and links its code to the docs", async () => {
    setSeverity('two', 'hint');
    const capabilities = { textDocument: { publishDiagnostics: { codeDescriptionSupport: true } } };
    const client = await startIn(['two'], { capabilities });
    assert.deepEqual(await severities(client, 'untitled:Untitled-1'), [4]);
    const url = new URL((await client.diagnostics('untitled:Untitled-1'))[0].codeDescription.href);
    assert.equal(url.hash, '#unused-token');
    assert.match(readFileSync(url, 'utf8'), /^## unused-token$/m);
  });

  it('sends a client that declares nothing only what every client knows', async () => {
    const client = await start({ capabilities: {} });
    const unasked = [];
    client.connection.onRequest((method) => void unasked.push(method));
    client.connection.onNotification((method) => void unasked.push(method));
    const { codeActionProvider, renameProvider } = client.initialized.capabilities;
    assert.deepEqual([codeActionProvider, renameProvider], [undefined, true]);

    const uri = uriOf('plain.y');
    await client.open(uri, '%token A B\n%%\ns: s s | A;\n');
    await client.notify('workspace/didChangeConfiguration', { settings: { legwork: { defines: ['X'] } } });
    const keys = (await client.diagnostics(uri)).flatMap(Object.keys);
    assert.deepEqual(new Set(keys), new Set(['source', 'code', 'severity', 'message', 'range']));
    const ask = (method, more) => client.requestAt(`textDocument/${method}`, uri, 2, 9, more);
    assert.equal((await ask('hover')).contents.kind, 'plaintext');
    assert.deepEqual(Object.keys((await ask('definition'))[0]), ['uri', 'range']);
    assert.deepEqual(Object.keys(await ask('rename', { newName: 'C' })), ['changes']);
    assert.ok((await ask('documentSymbol'))[0].location);
    const items = await ask('completion');
    assert.ok(items.length > 0 && items.every((item) => !item.insertTextFormat && item.textEdit.range));
    assert.deepEqual(unasked, []);
  });
});
