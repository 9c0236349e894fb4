import * as vscode from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import { packBytes, unpackBytes } from '../../server/src/protocol/bytes';
import {
  LIST_FOLDER_REQUEST,
  MAX_SOUGHT_BYTES,
  READ_FILE_REQUEST,
  WRITE_FILE_REQUEST,
  type FolderEntry,
} from '../../server/src/protocol/files';

const NO_FOLDER = ['FileNotFound', 'FileNotADirectory'];

/** Gives the server the files that are not on its disk: a virtual workspace's, and in a browser all of them. */
export function serveFiles(client: LanguageClient): vscode.Disposable {
  return vscode.Disposable.from(
    client.onRequest(LIST_FOLDER_REQUEST, ({ uri }: { uri: string }) => listFolder(vscode.Uri.parse(uri))),
    client.onRequest(READ_FILE_REQUEST, ({ uri }: { uri: string }) =>
      readFile(vscode.Uri.parse(uri)).catch(() => null),
    ),
    client.onRequest(WRITE_FILE_REQUEST, async ({ uri, bytes }: { uri: string; bytes: string }) => {
      await vscode.workspace.fs.writeFile(vscode.Uri.parse(uri), unpackBytes(bytes));
    }),
  );
}

/** A folder that cannot be listed is not empty: the server would take its files for missing, and write over them. */
async function listFolder(uri: vscode.Uri): Promise<FolderEntry[] | null> {
  const { Directory, SymbolicLink } = vscode.FileType;
  try {
    return (await vscode.workspace.fs.readDirectory(uri)).map(([name, type]) => ({
      name,
      isFolder: (type & Directory) !== 0,
      isLink: (type & SymbolicLink) !== 0,
    }));
  } catch (error) {
    if (error instanceof vscode.FileSystemError && NO_FOLDER.includes(error.code)) return null;
    throw error;
  }
}

async function readFile(uri: vscode.Uri): Promise<string | null> {
  const { type, size } = await vscode.workspace.fs.stat(uri);
  if (!(type & vscode.FileType.File) || size > MAX_SOUGHT_BYTES) return null;
  return packBytes(await vscode.workspace.fs.readFile(uri));
}
