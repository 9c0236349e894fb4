import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { chromium } from 'playwright-core';
import { name, version } from '../../package.json';
import { ROOT } from './cli';
import { codeServerFolder, startCodeServer } from './code-server';
import { findProgram, needsPrograms, scratchFolder } from './tools';
import { Workbench } from './workbench';

const VSIX = join(ROOT, `${name}-${version}.vsix`);

const OFFLINE_CHROMIUM = [
  ...['--disable-gpu', '--disable-quic', '--no-first-run', '--disable-sync'],
  ...['--disable-background-networking', '--disable-component-update'],
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
];

/**
 * Call inside `describe`. For the length of the suite, a real VS Code with the packaged extension
 * has a folder open that holds `files` (name to text). A test that fails leaves a screenshot.
 */
export function realVsCode({
  files,
  settings = {},
  isTrusted = true,
  viewport = { width: 1200, height: 720 },
  extensions = () => [VSIX],
}) {
  needsPrograms('chromium', ...(codeServerFolder() ? [] : ['code-server']));
  const workbench = new Workbench();
  let server, browser;

  // Hooks run in the order of their definition, and the processes must end before their folder goes.
  after(async () => {
    await browser?.close();
    await server?.stop();
  });
  const scratch = scratchFolder();

  before(async () => {
    workbench.folder = join(scratch.path, 'grammars');
    for (const [file, text] of Object.entries(files)) {
      const path = join(workbench.folder, file);
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, text);
    }
    server = await startCodeServer({ home: scratch.path, extensions: extensions(), settings, isTrusted });
    browser = await chromium.launch({ executablePath: findProgram('chromium'), args: OFFLINE_CHROMIUM });
    workbench.page = await browser.newPage({ viewport });
    workbench.page.setDefaultTimeout(60_000);
    await workbench.page.goto(`${server.url}?folder=${encodeURIComponent(workbench.folder)}`);
    await workbench.page.getByRole('treeitem').first().waitFor();
  });

  afterEach(async function () {
    const { state, title } = this.currentTest;
    if (state === 'failed') await workbench.screenshot(`failed-${title.replace(/\W+/g, '-')}`);
  });
  return workbench;
}
