import { basename } from 'node:path';
import * as vscode from 'vscode';
import { SETTINGS_FILE } from '../../server/src/protocol/settings-files';
import { realPathOf } from './host';
import { hasSourceEnding } from './languages';

/** Why the file that a save dialog gave must stay. The dialog itself asks before any other is replaced. */
export async function refuseToReplace(target: vscode.Uri, source: vscode.Uri): Promise<string | undefined> {
  const [real, realSource] = await Promise.all([target, source].map(existingPath));
  if (real === undefined) return undefined;
  const names = [target.path, real];
  const kept = (reason: string) => `Cannot write ${basename(target.path)}: it is ${reason}, and was kept.`;
  if (real === realSource) return kept('the input');
  if (names.some((name) => SETTINGS_FILE.test(name))) return kept('a settings file');
  return names.some(hasSourceEnding) ? kept('a grammar or a lexer') : undefined;
}

async function existingPath(uri: vscode.Uri): Promise<string | undefined> {
  try {
    await vscode.workspace.fs.stat(uri);
    return await realPathOf(uri);
  } catch {
    return undefined;
  }
}
