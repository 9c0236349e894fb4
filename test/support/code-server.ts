import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { findProgram } from './tools';

const QUIET_SETTINGS = {
  'workbench.startupEditor': 'none',
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'workbench.tips.enabled': false,
  'chat.disableAIFeatures': true,
  'telemetry.telemetryLevel': 'off',
  'update.mode': 'none',
  'extensions.autoCheckUpdates': false,
  'extensions.autoUpdate': false,
  'extensions.ignoreRecommendations': true,
  'json.schemaDownload.enable': false,
  'git.enabled': false,
  'files.autoSave': 'off',
  // A panel or a terminal that finishes loading takes the focus.
  'workbench.quickOpen.closeOnFocusLost': false,
  'editor.minimap.enabled': false,
  'editor.fontSize': 15,
  // Without a graphics card, whatever moves takes a core.
  'editor.cursorBlinking': 'solid',
  'workbench.reduceMotion': 'on',
};

/** The folder of a conda-forge install: `LEGWORK_CODE_SERVER`, or that of the `code-server` on the PATH. */
export function codeServerFolder() {
  const program = findProgram('code-server');
  return process.env.LEGWORK_CODE_SERVER || (program && dirname(dirname(realpathSync(program))));
}

/** Serves VS Code on a free loopback port, with a new profile under `home`. */
export async function startCodeServer({ home, extensions }) {
  const install = codeServerFolder();
  const userFolder = join(home, 'data/User');
  mkdirSync(userFolder, { recursive: true });

  // The `code-server` wrapper script splits paths at spaces.
  const node = join(install, 'bin/node');
  const common = [
    join(install, 'share/code-server/out/node/entry.js'),
    ...['--user-data-dir', join(home, 'data'), '--extensions-dir', join(home, 'extensions')],
    ...['--disable-telemetry', '--disable-update-check'],
  ];
  const env = { PATH: process.env.PATH, HOME: home, EXTENSIONS_GALLERY: '{}' };
  execFileSync(node, [...common, ...extensions.flatMap((vsix) => ['--install-extension', vsix])], {
    env,
    stdio: 'pipe',
  });

  const serving = [
    ...['--bind-addr', '127.0.0.1:0', '--auth', 'none', '--disable-proxy', '--ignore-last-opened'],
    '--disable-getting-started-override',
  ];
  // Its own process group, so that the extension host and the language server end with it.
  const server = spawn(node, [...common, ...serving], { env, detached: true });
  const exited = once(server, 'exit');
  const kill = () => {
    if (server.exitCode === null && server.signalCode === null) process.kill(-server.pid, 'SIGKILL');
  };
  process.once('exit', kill);

  const url = await new Promise((resolve, reject) => {
    let log = '';
    const read = (chunk) => {
      log += chunk;
      const address = /http:\/\/127\.0\.0\.1:\d+\//.exec(log);
      if (address) resolve(address[0]);
    };
    server.stdout.on('data', read);
    server.stderr.on('data', read);
    exited.then(() => reject(new Error(`code-server did not start:\n${log}`)), reject);
  });
  return {
    url,
    /** Replaces the user's settings, and drops the extension's files. */
    configure(settings) {
      rmSync(join(userFolder, 'globalStorage/legwork.legwork'), { recursive: true, force: true });
      writeFileSync(join(userFolder, 'settings.json'), JSON.stringify({ ...QUIET_SETTINGS, ...settings }));
    },
    async stop() {
      process.off('exit', kill);
      kill();
      await exited;
    },
  };
}
