import assert from 'node:assert/strict';
import { PassThrough } from 'node:stream';
import { createConnection, createProtocolConnection, StreamMessageReader } from 'vscode-languageserver/node';
import { Consents } from '../../server/src/lsp/consents';
import { DocumentSync } from '../../server/src/lsp/document-sync';
import { EditorFiles } from '../../server/src/lsp/editor-files';
import { Workspace } from '../../server/src/lsp/editor-workspace';
import { diagnosticsFeature } from '../../server/src/lsp/features/diagnostics';
import { SavedFiles } from '../../server/src/lsp/saved-files';
import { Scheduler } from '../../server/src/lsp/scheduler';
import { NO_DISK } from '../../server/src/workspace/files';
import { DEAD_TOKEN_LEXER, WORDS_LEXER } from '../support/samples';

const uri = 'file:///project/words.legs';

// The server runs in this process, so that the edit can be sent exactly while it compiles.
describe('an edit that arrives during a compile', () => {
  it('keeps the results of the old version from being published', async () => {
    const [toServer, toEditor] = [new PassThrough(), new PassThrough()];
    const editor = createProtocolConnection(toEditor, toServer);
    const firstPublish = new Promise((resolve) =>
      editor.onNotification('textDocument/publishDiagnostics', resolve),
    );
    editor.listen();

    const compiled = new Map();
    const workspace = new Workspace(NO_DISK);
    const { generatorInput } = workspace.project;
    workspace.project.generatorInput = function (path) {
      const isFirst = compiled.size === 0;
      compiled.set(generatorInput(path), workspace.document(uri).version);
      if (isFirst) {
        const edit = { textDocument: { uri, version: 2 }, contentChanges: [{ text: WORDS_LEXER }] };
        editor.sendNotification('textDocument/didChange', edit);
      }
      return generatorInput(path);
    };
    const connection = createConnection(new StreamMessageReader(toServer), toEditor);
    const savedFiles = new SavedFiles(undefined, new EditorFiles(connection));
    diagnosticsFeature({
      savedFiles,
      connection,
      client: {},
      consents: new Consents(connection, {}, savedFiles),
      workspace,
      scheduler: new Scheduler(() => {}),
      documents: new DocumentSync(connection, workspace),
    });
    connection.listen();

    const textDocument = { uri, languageId: 'legs', version: 1, text: DEAD_TOKEN_LEXER };
    await editor.sendNotification('textDocument/didOpen', { textDocument });
    assert.deepEqual(await firstPublish, { uri, version: 2, diagnostics: [] });
    assert.deepEqual([...compiled.values()], [1, 2]);
  });
});
