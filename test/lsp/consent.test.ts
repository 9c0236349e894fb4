import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { commandLine } from '../support/cli';
import { FULL_CAPABILITIES, languageServers } from '../support/language-client';
import { needsPrograms } from '../support/tools';

const SUM = "%token NUM\n%%\nsum: NUM | sum '+' NUM;\n";
const WITH_PROMPTS = { ...FULL_CAPABILITIES, window: { showMessage: {} } };

describe("consent to a project's command", () => {
  needsPrograms('sh');
  const start = languageServers();
  const { folder, write } = commandLine();
  let count = 0;

  /** The command is `cat`, so a sample is its own list of tokens. */
  async function openProject(capabilities, answers = [], options = {}) {
    const name = `project-${count++}`;
    const uriOf = (file) => pathToFileURL(join(folder.path, name, file)).href;
    const setCommand = (lexer) =>
      write(`${name}/legwork.json`, JSON.stringify({ commands: { 'sum.y': { lexer } } }));
    setCommand('touch ran; cat');
    write(`${name}/sum.y`, SUM);
    const client = await start({ capabilities, start: options });
    const prompts = [];
    client.connection.onRequest('window/showMessageRequest', ({ message, actions }) => {
      prompts.push(message);
      const answer = answers.shift();
      return actions.find(({ title }) => title === answer) ?? null;
    });
    const uri = uriOf('sum.y');
    await client.open(uri, SUM);
    await client.diagnostics(uri);
    const ask = (query, argument) => client.request('legwork/preview', { uri, query, argument });
    const samples = [{ uri: uriOf('sum.samples/accept/one'), expectation: 'accept', text: 'NUM 0 3' }];
    return {
      client,
      prompts,
      ask,
      hasRun: (mark = 'ran') => existsSync(join(folder.path, name, mark)),
      test: () =>
        client.request('legwork/runSamples', { grammar: uri, folder: uriOf('sum.samples'), samples }),
      async preview(text = 'NUM 0 3') {
        await ask('setSample', { text, ignoresLexer: false });
        return ask('summary', { columns: 'utf-16' });
      },
      change(lexer) {
        setCommand(lexer);
        return client.notify('workspace/didChangeWatchedFiles', {
          changes: [{ uri: uriOf('legwork.json'), type: 2 }],
        });
      },
    };
  }

  it('is asked for once when it is needed, and again for a changed command', async () => {
    const { prompts, preview, test, change, hasRun } = await openProject(WITH_PROMPTS, [
      'Allow',
      "Don't Allow",
    ]);
    assert.deepEqual([prompts, hasRun()], [[], false]);
    const { reader, parse } = await preview();
    assert.deepEqual([reader, parse.accepted, hasRun()], ['command', true, true]);
    assert.equal((await preview('+ 0 1')).parse.accepted, false);
    assert.match((await preview('what')).problem.message, /Line 1 .* KIND START END/);
    assert.deepEqual((await test()).results[0].remarks, []);
    assert.equal(prompts.length, 1);
    assert.match(prompts[0], /“touch ran; cat”.*project-\d+/);

    await change('touch other; cat');
    assert.match((await preview()).command.refusal, /you have not allowed it/);
    assert.match(prompts[1], /touch other/);
    assert.equal(hasRun('other'), false);
  });

  it('lets the preview say where a token came from', async () => {
    const { ask } = await openProject(WITH_PROMPTS, ['Allow']);
    await ask('setSample', { text: 'NUM 0 3', ignoresLexer: false });
    const { details } = await ask('select', { target: { kind: 'offset', offset: 1 }, hidesSkipped: false });
    assert.match(JSON.stringify(details), /The lexer command printed it/);
  });

  it('is not given by dismissing the prompt, and a run of the tests asks again', async () => {
    const { prompts, preview, test, hasRun } = await openProject(WITH_PROMPTS, [null, null, 'Allow']);
    assert.equal((await preview()).reader, 'default');
    assert.equal((await preview('1')).parse.accepted, true);
    assert.match((await test()).refusal, /you have not allowed it/);
    assert.deepEqual([prompts.length, hasRun()], [2, false]);
    assert.deepEqual((await test()).results[0].remarks, []);
    assert.equal((await preview()).reader, 'command');
  });

  it('is not given by a setting, or in an editor without prompts', async () => {
    const initializationOptions = { runCommands: true, commands: { 'sum.y': { lexer: 'touch ran' } } };
    const { prompts, preview, test, hasRun } = await openProject(FULL_CAPABILITIES, ['Allow'], {
      initializationOptions,
    });
    assert.match((await preview()).command.refusal, /cannot ask/);
    assert.match((await test()).refusal, /cannot ask/);
    assert.deepEqual([prompts, hasRun()], [[], false]);
  });

  it('is left to a client that keeps it, which can take it back', async () => {
    const { client, preview, hasRun } = await openProject({ experimental: { legworkConsent: true } });
    const answers = ['untrusted', 'allowed', 'declined'];
    client.connection.onRequest('legwork/consent', () => answers.shift());
    assert.match((await preview()).command.refusal, /not trusted/);
    assert.equal(hasRun(), false);
    for (const reader of ['command', 'default']) {
      await client.notify('legwork/forgetConsent');
      assert.equal((await preview()).reader, reader);
    }
  });

  it('shows what a link or a control character would hide', async () => {
    const { prompts, preview, change } = await openProject(WITH_PROMPTS);
    await change('cat [a](b) \u202e');
    await preview();
    assert.match(prompts[0], /\[a\] \(b\) \\u\{?202e/i);
  });
});
