import assert from 'node:assert/strict';
import { posix } from 'node:path';
import { packBytes, unpackBytes } from '../../server/src/protocol/bytes';
import { languageServers } from '../support/language-client';

const ROOT = 'vfs://host/owner/project';
const GRAMMAR = `${ROOT}/src/parse.y`;
const LEXER = `${ROOT}/src/scan.l`;

describe('a workspace whose files come through the editor', () => {
  const start = languageServers();
  const codesOf = (diagnostics) => diagnostics.map(({ code }) => code);

  /** `texts` go by their paths in the workspace. The result's `files` are the bytes by URI. */
  async function open(texts) {
    const files = new Map(
      Object.entries(texts).map(([path, text]) => [`${ROOT}/${path}`, Buffer.from(text)]),
    );
    const capabilities = { experimental: { legworkFiles: { folders: [] } } };
    const client = await start({ capabilities, start: { rootUri: ROOT } });
    client.connection.onRequest('legwork/readFile', ({ uri }) =>
      files.has(uri) ? packBytes(files.get(uri)) : null,
    );
    client.connection.onRequest(
      'legwork/writeFile',
      ({ uri, bytes }) => void files.set(uri, Buffer.from(unpackBytes(bytes))),
    );
    client.connection.onRequest('legwork/listFolder', ({ uri }) => {
      assert.ok(`${uri}/`.startsWith(`${ROOT}/`), uri);
      const paths = [...files.keys()]
        .filter((each) => each.startsWith(`${uri}/`))
        .map((each) => posix.relative(uri, each));
      const entries = new Map(paths.map((path) => [path.split('/')[0], path.includes('/')]));
      return paths.length > 0
        ? [...entries].map(([name, isFolder]) => ({ name, isFolder, isLink: false }))
        : null;
    });
    await client.open(GRAMMAR, texts['src/parse.y']);
    return { client, files };
  }

  const PAIR = {
    'src/parse.y': '%token WORD NUMBER\n%%\ns: WORD NUMBER;\n',
    'src/scan.l': '%{\n#include "parse.tab.h"\n%}\n%%\n[a-z]+ return WORD;\n.|\\n ;\n',
  };

  it('has its settings and its partner in the first diagnostics', async () => {
    const { client } = await open({
      ...PAIR,
      'legwork.json': '{ "severities": { "token-never-produced": "error" } }',
    });
    await client.diagnostics(GRAMMAR);
    const shown = client.published[0].diagnostics.map(({ code, severity }) => [code, severity]);
    assert.deepEqual(shown, [['token-never-produced', 1]]);
    const { partners } = await client.request('legwork/pairing', { uri: GRAMMAR });
    assert.deepEqual(partners, [{ uri: LEXER, reason: 'header' }]);
  });

  it('follows a change to a file that is not open', async () => {
    const { client, files } = await open(PAIR);
    assert.deepEqual(codesOf(await client.diagnostics(GRAMMAR)), ['token-never-produced']);
    files.set(LEXER, Buffer.from(PAIR['src/scan.l'].replace('%%\n', '%%\n[0-9]+ return NUMBER;\n')));
    await client.notify('workspace/didChangeWatchedFiles', { changes: [{ uri: LEXER, type: 2 }] });
    await client.publishWhere(({ diagnostics }) => diagnostics.length === 0);
  });

  it('has its samples found and run', async () => {
    const { client } = await open({
      ...PAIR,
      'src/parse.y': '%token WORD\n%%\ns: WORD;\n',
      'src/parse.samples/accept/deep/one': 'a',
      'src/parse.samples/accept/two': 'a b',
    });
    const [suite] = await client.request('legwork/findSamples', { folders: [`${ROOT}/src/parse.samples`] });
    const { results } = await client.request('legwork/runSamples', suite);
    assert.deepEqual(
      results.map(({ remarks }) => remarks.length),
      [0, 1],
    );
  });

  it('gets generated files, but never over a grammar', async () => {
    const { client, files } = await open(PAIR);
    await client.open(LEXER, PAIR['src/scan.l'], 'flex');
    const write = (name) =>
      client.request('legwork/writeTextMate', {
        uri: LEXER,
        output: `/owner/project/${name}`,
        scope: 'source.a',
      });
    await write('out/a.json');
    assert.equal(JSON.parse(files.get(`${ROOT}/out/a.json`)).scopeName, 'source.a');
    assert.match((await write('src/parse.y')).failure, /it is a grammar, and was kept/);
    assert.equal(String(files.get(GRAMMAR)), PAIR['src/parse.y']);
  });

  it('keeps a file that is listed but cannot be read', async () => {
    const { client, files } = await open({ ...PAIR, 'out/package.json': '{ "name": "mine" }' });
    client.connection.onRequest('legwork/readFile', () => null);
    await client.open(LEXER, PAIR['src/scan.l'], 'flex');
    const result = await client.request('legwork/writeTextMate', {
      uri: LEXER,
      extension: '/owner/project/out',
    });
    assert.match(result.failure, /Cannot read .*package\.json/);
    assert.equal(String(files.get(`${ROOT}/out/package.json`)), '{ "name": "mine" }');
  });
});
