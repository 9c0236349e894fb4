import assert from 'node:assert/strict';
import { languageServers } from '../support/language-client';

describe('the language server', () => {
  const start = languageServers();

  it('offers incremental sync and hover', async () => {
    const { capabilities } = (await start({ args: [`--clientProcessId=${process.pid}`] })).initialized;
    assert.deepEqual(capabilities.textDocumentSync, { openClose: true, save: true, change: 2 });
    assert.equal(capabilities.hoverProvider, true);
  });

  it('exits with 0 after shutdown', async () => {
    const client = await start();
    await client.request('shutdown');
    await client.notify('exit');
    assert.equal(await client.exited, 0);
  });

  it('exits with 1 when the editor goes away', async () => {
    const client = await start();
    client.process.stdin.end();
    assert.equal(await client.exited, 1);
  });
});
