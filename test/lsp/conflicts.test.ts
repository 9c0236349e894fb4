import assert from 'node:assert/strict';
import { languageServers } from '../support/language-client';

describe('conflicts in the server', () => {
  const start = languageServers();
  const uri = 'untitled:conflicts';

  it('marks a conflict as new until the file is saved', async () => {
    const client = await start();
    await client.open(uri, "%%\ne: e '+' e\n | 'n';\n");
    assert.doesNotMatch((await client.diagnostics(uri))[0].message, /New/);
    await client.insert(uri, 2, 0, " | '-' e\n");
    const isNew = ({ message }) => message.startsWith('New since the last save');
    assert.deepEqual((await client.diagnostics(uri)).map(isNew), [false, true]);
    await client.notify('textDocument/didSave', { textDocument: { uri } });
    await client.publishWhere(({ version, diagnostics }) => version === 2 && !diagnostics.some(isNew));
  });

  it('lists what a precedence declaration settles', async () => {
    const client = await start();
    await client.open(uri, "%left '+'\n%%\ne: e '+' e | 'n';\n");
    const { contents } = await client.requestAt('textDocument/hover', uri, 0, 2);
    assert.match(contents.value, /e: e '\+' e/);
  });
});
