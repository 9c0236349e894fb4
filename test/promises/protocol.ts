import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { FULL_CAPABILITIES, LanguageClient } from '../support/language-client';
import { setOf } from './results';

/** One session with the server, with each of Legwork's own requests. */
export async function protocolResults(program, folder) {
  const client = new LanguageClient([], program);
  const uriOf = (path) => pathToFileURL(join(folder, path)).href;
  const open = async (path, language) => {
    await client.open(uriOf(path), readFileSync(join(folder, path), 'utf8'), language);
    return client.diagnostics(uriOf(path));
  };
  const ask = (request, path, more) => client.request(`legwork/${request}`, { uri: uriOf(path), ...more });
  const query = (request, path, query, argument) => ask(request, path, { query, argument });
  try {
    const { capabilities } = await client.request('initialize', {
      processId: null,
      rootUri: uriOf(''),
      capabilities: FULL_CAPABILITIES,
      initializationOptions: { lexers: { 'flex/words.y': null } },
    });
    await client.notify('initialized', {});
    const diagnostics = [];
    for (const path of ['else.y', 'calc.y', 'flex/words.y']) diagnostics.push(await open(path, 'bison'));
    diagnostics.push(await open('calc.legs', 'legs'));
    await query('preview', 'calc.y', 'setSample', { text: '1 + x', ignoresLexer: false });
    const suites = await client.request('legwork/findSamples', { folders: [uriOf('calc.samples')] });
    const run = await client.request('legwork/runSamples', suites[0]);
    return {
      capabilities: setOf(Object.keys(capabilities)),
      diagnostics,
      definition: await client.requestAt('textDocument/definition', uriOf('calc.y'), 10, 10),
      pairing: [await ask('pairing', 'calc.y'), await ask('pairing', 'flex/words.y')],
      preview: await query('preview', 'calc.y', 'summary', { columns: 'utf-16' }),
      located: await query('pictures', 'else.y', 'locate', { position: { line: 2, character: 0 } }),
      conflictStates: await query('pictures', 'else.y', 'conflictStates', { line: 2, character: 12 }),
      suites,
      run: { ...run, results: run.results.map(({ remarks }) => ({ remarks })) },
      generateLexer: typeof (await ask('generateLexer', 'calc.legs', { target: 'python' })).text,
      writeTextMate: await ask('writeTextMate', 'calc.legs', {
        output: join(folder, 'calc.tmLanguage.json'),
      }),
    };
  } finally {
    client.dispose();
  }
}
