import { buildSync } from 'esbuild';
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { chmodSync, readdirSync, readFileSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { commandLine, ROOT } from '../support/cli';
import { languageServers } from '../support/language-client';

describe('faults', () => {
  const { folder, write, run } = commandLine();
  const start = languageServers();

  /** Runs code beside the server's handling of faults, with a small heap. Gives what the editor is told. */
  function messagesAfter(code) {
    const contents = `import { surviveFaults } from './server/src/lsp/faults';
      import { Scheduler } from './server/src/lsp/scheduler';
      surviveFaults({ sendNotification: (_, { message }) => console.log(message) });
      const scheduler = new Scheduler(() => {});
      const run = (work) => scheduler.run(work(), { priority: 'requested' });
      (async () => {
        ${code};
        await new Promise((resolve) => setTimeout(resolve, 10));
        console.log(await run(function* () { return 'Still here.'; }));
      })();`;
    const outfile = join(folder.path, 'faulty.js');
    buildSync({ stdin: { contents, resolveDir: ROOT }, bundle: true, platform: 'node', outfile });
    const { status, stdout } = spawnSync(process.execPath, ['--max-old-space-size=200', outfile], {
      encoding: 'utf8',
    });
    assert.equal(status, 0);
    return stdout;
  }

  it('says once that work failed, however it did, and carries on', () => {
    const told = messagesAfter(`
      for (const n of [1, 2]) await run(function* () { throw new Error('[a](command:b)' + n); });
      Promise.reject(new Error('unhandled'));
      setTimeout(() => { throw new Error('uncaught'); })`);
    assert.match(told, /^Some work failed[^[\n]*\nStill here\.\n$/);
  });

  for (const [how, work] of Object.entries({
    'fills the heap': 'for (const kept = []; ; yield) kept.push(Array.from({ length: 1000 }, () => ({})))',
    'cannot allocate': 'new ArrayBuffer(2 ** 52)',
  })) {
    it(`drops work that ${how}`, () => {
      const told = messagesAfter(`for (const _ of [1, 2]) await run(function* () { ${work}; })`);
      assert.match(told, /^Legwork ran out of memory.*\nStill here\.\n$/);
    });
  }

  it('answers after a notification that makes no sense', async () => {
    const client = await start();
    await client.notify('workspace/didChangeWatchedFiles', { changes: 1 });
    await client.open('untitled:a', '%%\ns: missing;\n');
    assert.equal((await client.diagnostics('untitled:a'))[0].code, 'undefined-symbol');
  });

  it('ends the server when the editor closes the pipe', async () => {
    const client = await start();
    client.process.stdout.destroy();
    await client.open('untitled:a', '%%\ns: missing;\n');
    client.process.stdin.end();
    assert.equal(await client.exited, 1);
  });

  it('leaves an output that cannot be written as it was', function () {
    write('a.legs', '# Patterns\na: x\n');
    const generate = (output, options) =>
      run(['generate', 'a.legs', '--target', 'python', '-o', output], options);
    assert.deepEqual(generate('.'), {
      status: 2,
      stdout: '',
      stderr: 'legwork: Cannot write .: it is a folder.\n',
    });
    // Root may write to any file, so the command runs as nobody.
    const user = process.getuid?.() === 0 ? { uid: 65534, gid: 65534 } : {};
    chmodSync(folder.path, 0o777);
    if (run(['--version'], user).status !== 0) return this.skip();
    chmodSync(join(folder.path, write('kept.py', 'old')), 0o444);
    assert.deepEqual(generate('kept.py', user), {
      status: 2,
      stdout: '',
      stderr: 'legwork: Cannot write kept.py: permission denied.\n',
    });
    assert.equal(readFileSync(join(folder.path, 'kept.py'), 'utf8'), 'old');
    assert.deepEqual(
      readdirSync(folder.path).filter((name) => name.endsWith('.tmp')),
      [],
    );
  });

  it('refuses a huge file without reading it', () => {
    truncateSync(join(folder.path, write('huge.y', '')), 2 ** 30);
    assert.equal(run(['check', 'huge.y']).stderr, 'legwork: Cannot read huge.y: it is larger than 256 MB.\n');
  });
});
