import * as vscode from 'vscode';
import { EXAMPLES } from './example-list';
import { exists } from './paths';

/** Where the copies go. VS Code gives a scheme of its own for the storage, even where that is on the disk. */
export function examplesFolder({ globalStorageUri, extensionUri }: vscode.ExtensionContext): vscode.Uri {
  const storage =
    extensionUri.scheme === 'file' ? vscode.Uri.file(globalStorageUri.fsPath) : globalStorageUri;
  return vscode.Uri.joinPath(storage, 'examples');
}

/** The command that opens a copy of an example. The copy lies outside the workspace, and keeps the user's edits. */
export function offerExamples(context: vscode.ExtensionContext): vscode.Disposable {
  return vscode.commands.registerCommand('legwork.openExample', async (id?: unknown, view?: unknown) => {
    const example =
      EXAMPLES.find((each) => each.id === id) ??
      (await vscode.window.showQuickPick(EXAMPLES, { placeHolder: 'Open a copy of an example' }));
    if (!example) return;
    const folder = vscode.Uri.joinPath(examplesFolder(context), example.id);
    for (const file of example.files) {
      const original = vscode.Uri.joinPath(context.extensionUri, 'test-fixtures/examples', file);
      await copyIfMissing(original, vscode.Uri.joinPath(folder, file));
    }
    // Only the walkthrough names an example, and its instructions must stay in view.
    const { Active, Beside } = vscode.ViewColumn;
    const viewColumn = id === undefined ? Active : Beside;
    const uri = vscode.Uri.joinPath(folder, example.files[0]);
    await vscode.window.showTextDocument(uri, { viewColumn, preview: false });
    // The walkthrough ticks its steps by this.
    await vscode.commands.executeCommand('setContext', 'legwork.openedExample', example.id);
    if (view === 'preview') await vscode.commands.executeCommand('legwork.openPreview', uri);
  });
}

async function copyIfMissing(original: vscode.Uri, copy: vscode.Uri): Promise<void> {
  const { fs } = vscode.workspace;
  if (await exists(copy)) return;
  if (!original.path.endsWith('.samples')) await fs.writeFile(copy, await fs.readFile(original));
  // In a browser the extension's files come from a web server, which lists no folder.
  else if (original.scheme === 'file') await fs.copy(original, copy);
}
