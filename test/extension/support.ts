import assert from 'node:assert/strict';
import { relative, resolve } from 'node:path';
import { PassThrough } from 'node:stream';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { createConnection, createProtocolConnection } from 'vscode-languageserver/node';
import { generateExtension } from '../../server/src/features/extension/extension';
import { unpackLexer } from '../../server/src/features/extension/packed-lexer';
import { runtimeFile } from '../../server/src/host/runtime-files';
import { toJavaScript } from '../../server/src/host/to-javascript';
import { UserLanguage } from '../../server/src/lsp/language/language';
import { serve } from '../../server/src/lsp/language/serve';
import { runToEnd } from '../../server/src/text/task';
import { projectOf } from '../pairing/support';

const FOLDER = resolve('/out');

/** The first of `files` is the grammar. */
export function languageOf(files) {
  const { analysis, partners } = projectOf(files).check(Object.keys(files)[0]);
  return { grammar: analysis, pair: partners.at(0)?.pair };
}

export function planned(files, options = {}) {
  const kit = { ...{ runtimeFile, toJavaScript }, runtimeFile: () => '' };
  return runToEnd(generateExtension(languageOf(files), { folder: FOLDER, ...options }, kit));
}

/** The extension's language, from nothing but the files that it holds. */
export function loaded(files) {
  const plan = planned(files);
  assert.ok(plan.files, plan.message);
  return new UserLanguage((name) => {
    const { text } = plan.files.find(({ path }) => `./${relative(FOLDER, path)}` === name);
    if (name === './language.json') return JSON.parse(text);
    if (name === './lexer.js') return { unpackLexer };
    const exports = {};
    new Function('exports', text)(exports);
    return exports;
  });
}

/** Plays an editor against the extension's server, in this process. `‸` in a text is the cursor. */
export function editorFor(files) {
  const [up, down] = [new PassThrough(), new PassThrough()];
  serve(createConnection(up, down), loaded(files));
  const connection = createProtocolConnection(down, up);
  connection.listen();
  let count = 0;
  return async (marked) => {
    const [uri, text] = [`file:///${count++}.txt`, marked.replace('‸', '')];
    const document = TextDocument.create(uri, 'own', 1, text);
    const position = document.positionAt(marked.indexOf('‸'));
    const diagnostics = new Promise((resolve) =>
      connection.onNotification('textDocument/publishDiagnostics', (published) => {
        if (published.uri === uri) resolve(published.diagnostics);
      }),
    );
    await connection.sendNotification('textDocument/didOpen', {
      textDocument: { uri, languageId: 'own', version: 1, text },
    });
    const range = { start: position, end: position };
    const parameters = {
      textDocument: { uri },
      position,
      positions: [position],
      range,
      context: { diagnostics: [] },
    };
    return {
      document,
      diagnostics,
      ask: (method) => connection.sendRequest(`textDocument/${method}`, parameters),
    };
  };
}
