import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fixturePath } from './fixtures';

/** The text of every example, by its path under `test-fixtures/examples`. */
export function exampleFiles() {
  const folder = fixturePath('examples');
  const names = readdirSync(folder, { recursive: true }).filter((name) =>
    statSync(join(folder, name)).isFile(),
  );
  return Object.fromEntries(names.map((name) => [name, readFileSync(join(folder, name), 'utf8')]));
}

/** What a user does in the preview panel of a `Workbench`. */
export function previewPage(vscode) {
  const find = (selector, hasText) => vscode.webview().locator(selector, { hasText });
  return {
    find,
    async open(file) {
      await vscode.closeEditors();
      await vscode.open(file);
      await vscode.command('Legwork: Open Preview to the Side');
      await find('.verdict').waitFor();
    },
    async type(sample) {
      await find('.cm-content').click();
      await vscode.page.keyboard.press('Control+A');
      await vscode.type(sample);
    },
    show: (name) => vscode.webview().getByRole('tab', { name }).click(),
    press: (name) => vscode.webview().getByRole('button', { name }).click(),
    /** Waits until the tree starts with these symbols. */
    async hasTree(...symbols) {
      for (const [row, symbol] of symbols.entries())
        await find('[role=treeitem] .symbol').nth(row).getByText(symbol, { exact: true }).waitFor();
    },
  };
}
