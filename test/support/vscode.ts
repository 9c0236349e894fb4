import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { name, version } from '../../package.json';
import { CHROMIUM } from './chromium';
import { ROOT } from './cli';
import { codeServerFolder } from './code-server';
import { needsPrograms, scratchFolder } from './tools';
import { closeWindow, openWindow } from './vscode-windows';
import { Workbench } from './workbench';

const VSIX = join(ROOT, `${name}-${version}.vsix`);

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
  needsPrograms(CHROMIUM, ...(codeServerFolder() ? [] : ['code-server']));
  const workbench = new Workbench();

  // Hooks run in the order of their definition, and the window must close before its folder goes.
  after(closeWindow);
  const scratch = scratchFolder();

  before(async () => {
    workbench.folder = join(scratch.path, 'grammars');
    for (const [file, text] of Object.entries(files)) {
      const path = join(workbench.folder, file);
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, text);
    }
    workbench.page = await openWindow({
      folder: workbench.folder,
      extensions: extensions(),
      settings: { 'security.workspace.trust.enabled': !isTrusted, ...settings },
      viewport,
    });
    await workbench.page.getByRole('treeitem').first().waitFor();
  });

  afterEach(async function () {
    const { state, title } = this.currentTest;
    if (state === 'failed') await workbench.screenshot(`failed-${title.replace(/\W+/g, '-')}`);
  });
  return workbench;
}
