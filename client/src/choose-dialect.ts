import * as vscode from 'vscode';
import type { PairingStatus } from '../../server/src/protocol/pairing';
import { fileName } from './labels';
import { PathSetting } from './path-setting';

/** Writes the user's choice to the setting `legwork.dialects`. */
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
  const placeHolder = `Choose the dialect of ${fileName(file)}`;
  const picked = await vscode.window.showQuickPick(items, { placeHolder });
  if (picked) await PathSetting.about<string>(file, 'dialects').set(file, picked.name);
}
