import { normalize } from 'node:path';
import * as vscode from 'vscode';
import { CHECKED_SCHEMES } from './languages';

/** As the server and the settings spell it. In a browser on Windows, `fsPath` alone has the wrong slashes. */
export function pathOf(uri: vscode.Uri): string {
  return normalize(uri.fsPath);
}

/** The URI of a path in the file system of `neighbour`. */
export function uriBeside(neighbour: vscode.Uri, path: string): vscode.Uri {
  const file = vscode.Uri.file(path);
  return neighbour.scheme === 'file' ? file : neighbour.with({ path: file.path });
}

/** A setting can name only a file that has a path. */
export function isSaved(uri: vscode.Uri | undefined): uri is vscode.Uri {
  return uri !== undefined && uri.scheme !== 'untitled' && CHECKED_SCHEMES.includes(uri.scheme);
}

/** Where output for a file goes by default: its own folder, or the workspace's if it was never saved. */
export function folderNear(file: vscode.Uri): vscode.Uri | undefined {
  return file.scheme === 'untitled'
    ? vscode.workspace.workspaceFolders?.[0]?.uri
    : vscode.Uri.joinPath(file, '..');
}

export async function exists(uri: vscode.Uri): Promise<boolean> {
  return vscode.workspace.fs.stat(uri).then(Boolean, () => false);
}
