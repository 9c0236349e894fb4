import { basename } from 'node:path';
import * as vscode from 'vscode';
import type { PairingStatus } from '../../server/src/protocol/pairing';

/** Writes the user's choice to the setting `legwork.dialects`, of the file's workspace folder if it has one. */
export async function chooseDialect(file: vscode.Uri, status: PairingStatus): Promise<void> {
  const items: (vscode.QuickPickItem & { name?: string })[] = [
    ...status.dialects.map((name) => ({
      name,
      label: name,
      description: name === status.dialect ? 'current' : undefined,
    })),
    { label: '', kind: vscode.QuickPickItemKind.Separator },
    { label: 'Detect it automatically' },
  ];
  const placeHolder = `Choose the dialect of ${basename(file.fsPath)}`;
  const picked = await vscode.window.showQuickPick(items, { placeHolder });
  if (!picked) return;
  const folder = vscode.workspace.getWorkspaceFolder(file);
  const configuration = vscode.workspace.getConfiguration('legwork', folder);
  const values = configuration.inspect<Record<string, string>>('dialects');
  const dialects = new Map(
    Object.entries((folder ? values?.workspaceFolderValue : values?.globalValue) ?? {}),
  );
  const key = folder ? vscode.workspace.asRelativePath(file, false) : file.fsPath;
  if (picked.name) dialects.set(key, picked.name);
  else dialects.delete(key);
  const { WorkspaceFolder, Global } = vscode.ConfigurationTarget;
  const value = dialects.size > 0 ? Object.fromEntries(dialects) : undefined;
  await configuration.update('dialects', value, folder ? WorkspaceFolder : Global);
}
