import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { startChromium } from './chromium';
import { startCodeServer } from './code-server';

/** How long the programs wait for another suite. They would keep the process alive. */
const LINGER_MILLISECONDS = 5_000;

/** A browser and its servers. Starting them takes longer than most suites do, so a process's suites share them. */
class Programs {
  #home = mkdtempSync(join(tmpdir(), 'legwork-editor-'));
  #servers = new Map();
  browser = startChromium(join(this.#home, 'chromium'));

  /** The server that has these extensions installed. */
  server(extensions) {
    const key = extensions.join();
    const home = join(this.#home, `server-${this.#servers.size}`);
    if (!this.#servers.has(key)) this.#servers.set(key, startCodeServer({ home, extensions }));
    return this.#servers.get(key);
  }

  async stop() {
    const stops = [...this.#servers.values()].map(async (server) => (await server).stop());
    await Promise.allSettled([this.browser.then((browser) => browser.close()), ...stops]);
    this.removeFiles();
  }

  removeFiles() {
    rmSync(this.#home, { recursive: true, force: true, maxRetries: 5 });
  }
}

let programs, lingering, page;
const removeFiles = () => programs?.removeFiles();

/** Opens `folder` in a VS Code that remembers nothing of earlier windows. One is open at a time. */
export async function openWindow({ folder, extensions, settings, viewport }) {
  clearTimeout(lingering);
  programs ??= new Programs();
  const [browser, server] = await Promise.all([programs.browser, programs.server(extensions)]);
  server.configure(settings);
  // Mocha ends a worker at once. This comes after the listeners that kill the programs.
  process.off('exit', removeFiles).on('exit', removeFiles);

  page = await browser.newPage();
  page.setDefaultTimeout(60_000);
  await page.setViewportSize(viewport);
  const devTools = await browser.newCDPSession(page);
  const origin = new URL(server.url).origin;
  await devTools.send('Storage.clearDataForOrigin', { origin, storageTypes: 'indexeddb,local_storage' });
  await page.goto(`${server.url}?folder=${encodeURIComponent(folder)}`);
  return page;
}

/** Call it also when opening failed, or the programs never end. */
export async function closeWindow() {
  await page?.close();
  page = undefined;
  if (!programs) return;
  clearTimeout(lingering);
  lingering = setTimeout(() => {
    void programs.stop();
    programs = undefined;
  }, LINGER_MILLISECONDS);
}
