import assert from 'node:assert/strict';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { FULL_CAPABILITIES, languageServers } from '../support/language-client';

const URI = 'untitled:sum';
const TEXT = "/* 😀 */ %token N\r\n%%\r\ne: e '+' e | N;\r\n";

describe('code actions', () => {
  const start = languageServers();

  async function opened(options = {}) {
    const client = await start(options);
    await client.open(URI, TEXT);
    const diagnostics = await client.diagnostics(URI);
    const ask = (only = undefined) =>
      client.request('textDocument/codeAction', {
        textDocument: { uri: URI },
        range: diagnostics[0].range,
        context: { diagnostics, only },
      });
    return { diagnostics, ask };
  }

  it('carry their edit and the diagnostic that they answer', async () => {
    const { diagnostics, ask } = await opened();
    const [action] = await ask();
    assert.match(action.title, /^Declare '\+' left-associative \(conflicts 1 → 0\)/);
    assert.deepEqual([action.kind, action.diagnostics], ['quickfix', diagnostics]);
    assert.equal(
      TextDocument.applyEdits(TextDocument.create(URI, 'bison', 1, TEXT), action.edit.changes[URI]),
      TEXT.replace('%%', "%left '+'\r\n%%"),
    );
  });

  it('name the version for an editor that takes one, and keep to the kinds asked for', async () => {
    const { ask } = await opened({
      capabilities: { ...FULL_CAPABILITIES, workspace: { workspaceEdit: { documentChanges: true } } },
    });
    const [action] = await ask(['quickfix']);
    assert.deepEqual(action.edit.documentChanges[0].textDocument, { uri: URI, version: 1 });
    assert.deepEqual(await ask(['source']), []);
  });
});
