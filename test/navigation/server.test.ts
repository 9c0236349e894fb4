import assert from 'node:assert/strict';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { languageServers } from '../support/language-client';
import { scratchFolder } from '../support/tools';
import { CALC } from './support';

const RICH = {
  workspace: { workspaceEdit: { documentChanges: true }, workspaceFolders: true },
  textDocument: {
    definition: { linkSupport: true },
    rename: { prepareSupport: true },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    completion: { completionItem: { snippetSupport: true, insertReplaceSupport: true } },
    foldingRange: { lineFoldingOnly: true, rangeLimit: 2 },
  },
};

describe('editing through the protocol', () => {
  const start = languageServers();
  const folder = scratchFolder();
  const uriOf = (name) => pathToFileURL(join(folder.path, name)).toString();
  const range = (line, from, to) => ({ start: { line, character: from }, end: { line, character: to } });
  const FILES = {
    'one/calc.y': CALC['calc.y'],
    'one/scan.l': CALC['scan.l'],
    'two/deep/sum.lemon': 'summary ::= SUM.\n',
  };

  before(() => {
    for (const [name, text] of Object.entries(FILES)) {
      mkdirSync(dirname(join(folder.path, name)), { recursive: true });
      writeFileSync(join(folder.path, name), text);
    }
  });

  async function editor(capabilities) {
    const client = await start({ capabilities });
    const uri = uriOf('one/calc.y');
    await client.open(uri, CALC['calc.y']);
    return {
      client,
      uri,
      at: (method, line, character, more) =>
        client.requestAt(`textDocument/${method}`, uri, line, character, more),
      whole: (method, more) => client.request(`textDocument/${method}`, { textDocument: { uri }, ...more }),
    };
  }

  it('gives a client that declares nothing the plainest forms', async () => {
    const { client, uri, at, whole } = await editor({});
    assert.equal(client.initialized.capabilities.renameProvider, true);
    assert.deepEqual(await at('definition', 31, 5), [{ uri, range: range(34, 0, 4) }]);
    const { changes } = await at('rename', 13, 8, { newName: 'SET' });
    assert.deepEqual(changes, {
      [uri]: [{ range: range(13, 7, 10), newText: 'SET' }],
      [uriOf('one/scan.l')]: [{ range: range(10, 23, 26), newText: 'SET' }],
    });
    assert.equal((await whole('documentSymbol'))[1].containerName, '%union');
    assert.deepEqual(await at('completion', 20, 0), []);
    assert.deepEqual((await at('completion', 31, 5))[0].textEdit.range, range(31, 4, 8));
    assert.deepEqual((await whole('foldingRange'))[0], {
      startLine: 0,
      endLine: 4,
      startCharacter: 2,
      endCharacter: 25,
    });
  });

  it('uses what a client supports', async () => {
    const { uri, at, whole } = await editor(RICH);
    assert.deepEqual((await at('definition', 31, 5))[0].originSelectionRange, range(31, 4, 8));
    assert.deepEqual(await at('prepareRename', 13, 8), { range: range(13, 7, 10), placeholder: 'LET' });
    const { documentChanges } = await at('rename', 13, 8, { newName: 'SET' });
    assert.deepEqual(
      documentChanges.map(({ textDocument }) => textDocument),
      [
        { uri, version: 1 },
        { uri: uriOf('one/scan.l'), version: null },
      ],
    );
    await assert.rejects(at('rename', 13, 8, { newName: 'NAME' }), /already has the name NAME/);
    assert.equal((await whole('documentSymbol'))[0].children.length, 3);
    assert.ok((await at('completion', 20, 0)).some(({ insertTextFormat }) => insertTextFormat === 2));
    assert.deepEqual(await whole('foldingRange'), [
      { startLine: 0, endLine: 4 },
      { startLine: 7, endLine: 9 },
    ]);
  });

  it('leaves the file templates to a client that has them', async () => {
    async function labels(experimental) {
      const client = await start({ capabilities: { ...RICH, experimental } });
      await client.open(uriOf('empty.y'), '');
      const items = await client.requestAt('textDocument/completion', uriOf('empty.y'), 0, 0);
      return items.map(({ label }) => label);
    }
    assert.ok((await labels({ legworkPairing: true })).includes('grammar'));
    assert.ok(!(await labels({ legworkTemplates: true })).includes('grammar'));
  });

  it('gives hints, colours, selections and calls', async () => {
    const { client, at, whole } = await editor(RICH);
    const hints = await whole('inlayHint', { range: range(29, 0, 80) });
    assert.deepEqual(
      hints.map(({ label, position }) => `${position.character}${label}`),
      ['25:sum', '30:sum'],
    );
    const { tokenTypes } = client.initialized.capabilities.semanticTokensProvider.legend;
    const [token, nonterminal] = ['enumMember', 'function'].map((type) => tokenTypes.indexOf(type));
    const { data } = await whole('semanticTokens/range', { range: range(30, 0, 80) });
    assert.deepEqual(data, [30, 8, 3, nonterminal, 0, 0, 10, 8, token, 0]);
    const [selection] = await whole('selectionRange', { positions: [{ line: 29, character: 5 }] });
    assert.deepEqual([selection.range, selection.parent.range], [range(29, 4, 7), range(29, 4, 15)]);
    const [item] = await at('prepareCallHierarchy', 34, 1);
    const callers = await client.request('callHierarchy/incomingCalls', { item });
    assert.deepEqual(
      callers.map(({ from }) => from.name),
      ['statement', 'sum'],
    );
    const callees = await client.request('callHierarchy/outgoingCalls', { item: callers[1].from });
    assert.deepEqual(
      callees.map(({ to }) => to.name),
      ['sum', 'PLUS', "'-'", 'NEGATION', 'term'],
    );
  });

  it('renames in the unsaved text of a partner, and in an untitled file', async () => {
    const { client, at } = await editor({});
    const lexer = uriOf('one/scan.l');
    await client.open(lexer, `\n${CALC['scan.l']}`, 'flex');
    assert.deepEqual(
      (await at('rename', 13, 8, { newName: 'SET' })).changes[lexer][0].range,
      range(11, 23, 26),
    );
    await client.open('untitled:Untitled-1', '%%\ns: s s | ;');
    const { changes } = await client.requestAt('textDocument/rename', 'untitled:Untitled-1', 1, 0, {
      newName: 't',
    });
    assert.equal(changes['untitled:Untitled-1'].length, 3);
  });

  it('finds symbols in the closed files of every workspace folder', async () => {
    const client = await start({ capabilities: RICH });
    const added = ['one', 'two'].map((name) => ({ name, uri: uriOf(name) }));
    await client.notify('workspace/didChangeWorkspaceFolders', { event: { added, removed: [] } });
    const found = await client.request('workspace/symbol', { query: 'sum' });
    assert.deepEqual(
      found.map(({ name, location }) => [name, location.uri]),
      [
        ['sum', uriOf('one/calc.y')],
        ['SUM', uriOf('two/deep/sum.lemon')],
        ['summary', uriOf('two/deep/sum.lemon')],
      ],
    );
  });
});
