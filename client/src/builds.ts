import * as vscode from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import {
  PROPOSE_BUILDS_REQUEST,
  type ProposeBuildsParameters,
  type ProposeBuildsResult,
} from '../../server/src/protocol/builds';
import { showFailure, withoutLinks } from './labels';

const MAX_NAMED = 3;

/** The command that adds the builds it finds to `legwork.json`, and leaves that unsaved for the user to read. */
export function offerBuilds(client: LanguageClient): vscode.Disposable {
  return vscode.commands.registerCommand('legwork.proposeBuilds', async () => {
    const folders = vscode.workspace.workspaceFolders ?? [];
    if (folders.length === 0) return showFailure("Open the project's folder first.");
    const folder = folders.length === 1 ? folders[0] : await vscode.window.showWorkspaceFolderPick();
    if (!folder) return;
    const parameters: ProposeBuildsParameters = { folderUri: folder.uri.toString() };
    const result = await client.sendRequest<ProposeBuildsResult>(PROPOSE_BUILDS_REQUEST, parameters);
    if ('failure' in result) return showFailure(result.failure);
    const { added, missing } = result;
    if (added > 0 && !(await showAsEdit(vscode.Uri.parse(result.uri), result.text))) return;
    const more = missing.length > MAX_NAMED ? ` and ${missing.length - MAX_NAMED} more` : '';
    const sentences = [
      added > 0
        ? `Added ${added === 1 ? '1 build' : `${added} builds`}. Save legwork.json to apply the change.`
        : 'There is no build to add.',
      ...(missing.length > 0 ? [`None was found for ${missing.slice(0, MAX_NAMED).join(', ')}${more}.`] : []),
    ];
    void vscode.window.showInformationMessage(withoutLinks(sentences.join(' ')));
  });
}

async function showAsEdit(uri: vscode.Uri, text: string): Promise<boolean> {
  const creation = new vscode.WorkspaceEdit();
  creation.createFile(uri, { ignoreIfExists: true });
  await vscode.workspace.applyEdit(creation);
  const editor = await vscode.window.showTextDocument(uri, { preview: false });
  const { document } = editor;
  // The new text rests on the saved one.
  if (document.isDirty) {
    showFailure('Save legwork.json first, so that your changes to it are kept.');
    return false;
  }
  return editor.edit((edit) => edit.replace(new vscode.Range(0, 0, document.lineCount, 0), text));
}
