import assert from 'node:assert/strict';
import { mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { languageServers } from '../support/language-client';
import { scratchFolder } from '../support/tools';
import { grammar, lexer } from './support';

describe('a pair in the language server', () => {
  const start = languageServers();
  const scratch = scratchFolder();
  let client, folder;
  const path = (name) => join(folder, name);
  const uri = (name) => pathToFileURL(path(name)).href;

  /** Does `change`, and gives the codes of the next diagnostics that are published for the file. */
  async function after(change, name) {
    client.published.length = 0;
    await change();
    const { diagnostics } = await client.publishWhere((publish) => publish.uri === uri(name));
    return diagnostics.filter(({ severity }) => severity <= 2).map(({ code }) => code);
  }
  const told = (name) =>
    client.notify('workspace/didChangeWatchedFiles', { changes: [{ uri: uri(name), type: 3 }] });

  beforeEach(async () => {
    folder = mkdtempSync(join(scratch.path, 'pair-'));
    writeFileSync(path('g.y'), grammar('A B'));
    writeFileSync(path('a.l'), lexer('A'));
    client = await start();
    assert.deepEqual(await after(() => client.open(uri('g.y'), grammar('A B')), 'g.y'), [
      'token-never-produced',
    ]);
  });

  it('refreshes each file on an unsaved edit to the other, and on closing it', async () => {
    assert.deepEqual(await after(() => client.open(uri('a.l'), lexer('A B'), 'flex'), 'g.y'), []);
    await client.diagnostics(uri('a.l'));
    assert.deepEqual(await after(() => client.edit(uri('g.y'), { text: grammar('A') }), 'a.l'), [
      'token-not-in-grammar',
    ]);
    assert.deepEqual(await after(() => client.close(uri('g.y')), 'a.l'), []);
  });

  it('follows a lexer that is renamed and then deleted', async () => {
    renameSync(path('a.l'), path('b.l'));
    await after(() => told('a.l'), 'g.y');
    const { partners } = await client.request('legwork/pairing', { uri: uri('g.y') });
    assert.deepEqual(partners, [{ uri: uri('b.l'), reason: 'tokens' }]);
    rmSync(path('b.l'));
    assert.deepEqual(await after(() => told('b.l'), 'g.y'), []);
  });

  it('takes new settings at once', async () => {
    const set = (legwork) => () =>
      client.notify('workspace/didChangeConfiguration', { settings: { legwork } });
    assert.deepEqual(await after(set({ lexers: { [path('g.y')]: null } }), 'g.y'), []);
    assert.ok((await after(set({ dialects: { '*.y': 'lemon' } }), 'g.y')).includes('syntax-error'));
  });
});
