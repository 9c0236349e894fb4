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

  it('shows, explains and fixes a new conflict on the edit, also after a save', async () => {
    const client = await start();
    await client.open(uri, "%%\ns: 'a' name\n ;\nname: 'n' | 'n' '.' 'n';\n");
    await client.diagnostics(uri);
    await client.insert(uri, 2, 0, " | 'b' name '.' '*'\n");
    const [{ range, relatedInformation }] = await client.diagnostics(uri);
    assert.deepEqual(range.start, { line: 2, character: 3 });
    assert.deepEqual(
      relatedInformation.map(({ location }) => location.range.start.line),
      [4, 4],
    );
    assert.match(
      (await client.requestAt('textDocument/hover', uri, 2, 4)).contents.value,
      /^```text\nShift /,
    );
    const request = { textDocument: { uri }, range, context: { diagnostics: [], only: ['quickfix'] } };
    const fixes = await client.request('textDocument/codeAction', request);
    assert.ok(fixes.some(({ title }) => title.startsWith('Inline name (conflicts 1 → 0)')));

    await client.notify('textDocument/didSave', { textDocument: { uri } });
    await client.insert(uri, 5, 0, '\n');
    const [saved] = await client.diagnostics(uri);
    assert.deepEqual([saved.range, saved.message.startsWith('New')], [range, false]);
  });

  it('lists what a precedence declaration settles', async () => {
    const client = await start();
    await client.open(uri, "%left '+'\n%%\ne: e '+' e | 'n';\n");
    const { contents } = await client.requestAt('textDocument/hover', uri, 0, 2);
    assert.match(contents.value, /e: e '\+' e/);
  });
});
