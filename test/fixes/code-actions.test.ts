import assert from 'node:assert/strict';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { FULL_CAPABILITIES, languageServers } from '../support/language-client';
import { scratchFolder } from '../support/tools';

const URI = 'untitled:sum';
const TEXT = "/* 😀 */ %token N\r\n%%\r\ne: e '+' e | N;\r\n";

describe('code actions', () => {
  const start = languageServers();
  const folder = scratchFolder();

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

  it('that the editor asks for by itself are dropped by the next edit, and answered after the last', async () => {
    const client = await start();
    await client.open(URI, TEXT);
    const [{ range }] = await client.diagnostics(URI);
    const typeAndAsk = async () => {
      await client.insert(URI, 0, 3, 'x');
      const context = { diagnostics: [], triggerKind: 2 };
      return {
        answer: client.request('textDocument/codeAction', { textDocument: { uri: URI }, range, context }),
      };
    };
    const [first, second] = [await typeAndAsk(), await typeAndAsk()];
    assert.deepEqual(await first.answer, []);
    assert.match((await second.answer)[0].title, /^Declare '\+' left-associative/);
  });

  it('show a refused refactoring only to an editor that can say why', async () => {
    const refactorings = async (disabledSupport) => {
      const client = await start({ capabilities: { textDocument: { codeAction: { disabledSupport } } } });
      await client.open(URI, "%%\ns: t;\nt: t 'a' | 'a';\n");
      const at = { line: 1, character: 3 };
      const actions = await client.request('textDocument/codeAction', {
        textDocument: { uri: URI },
        range: { start: at, end: at },
        context: { diagnostics: [], only: ['refactor'] },
      });
      return actions.map(({ title, disabled, edit }) => [title, disabled, edit]);
    };
    assert.deepEqual(await refactorings(true), [['Inline t', { reason: 'It is recursive.' }, undefined]]);
    assert.deepEqual(await refactorings(false), []);
  });

  it('do not remove a token that the lexer returns', async () => {
    const client = await start();
    const [grammar, lexer] = ['a.y', 'a.l'].map((name) => pathToFileURL(join(folder.path, name)).href);
    await client.open(lexer, '%%\na return A;\n. return make_BAD();\n', 'flex');
    await client.open(grammar, '%token A BAD SPARE\n%%\ns: A;\n');
    const actions = await client.request('textDocument/codeAction', {
      textDocument: { uri: grammar },
      range: { start: { line: 0, character: 0 }, end: { line: 1, character: 0 } },
      context: { diagnostics: [] },
    });
    assert.deepEqual(
      actions.map(({ title }) => title),
      ['Remove the declaration of SPARE'],
    );
  });
});
