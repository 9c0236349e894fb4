import assert from 'node:assert/strict';
import { languageServers } from '../support/language-client';

describe('the language server', () => {
  const start = languageServers();

  it('offers incremental sync and hover', async () => {
    const { capabilities } = (await start({ args: [`--clientProcessId=${process.pid}`] })).initialized;
    assert.deepEqual(capabilities.textDocumentSync, { openClose: true, save: true, change: 2 });
    assert.equal(capabilities.hoverProvider, true);
  });

  const INITIALIZE = { processId: null, rootUri: null, capabilities: {} };
  const hover = (client) => client.requestAt('textDocument/hover', 'untitled:a', 0, 0);

  it('takes nothing before initialize, and that only once', async () => {
    const client = await start({ initializes: false });
    await client.open('untitled:early', '%%\ns: missing;\n');
    await assert.rejects(hover(client), { code: -32002 });
    await assert.rejects(client.request('shutdown'), { code: -32002 });
    await client.request('initialize', INITIALIZE);
    await assert.rejects(client.request('initialize', INITIALIZE), { code: -32600 });
    await client.open('untitled:a', '%%\ns: missing;\n');
    assert.equal((await client.diagnostics('untitled:a')).length, 1);
    assert.equal(await client.requestAt('textDocument/hover', 'untitled:early', 1, 0), null);
  });

  it('exits with 1 without a shutdown', async () => {
    const client = await start({ initializes: false });
    await client.notify('exit');
    assert.equal(await client.exited, 1);
  });

  it('refuses requests after shutdown, and then exits with 0', async () => {
    const client = await start();
    await client.request('shutdown');
    await assert.rejects(hover(client), { code: -32600 });
    await assert.rejects(client.request('shutdown'), { code: -32600 });
    await client.notify('exit');
    assert.equal(await client.exited, 0);
  });

  it('exits with 1 when the editor goes away', async () => {
    const client = await start();
    client.process.stdin.end();
    assert.equal(await client.exited, 1);
  });
});
