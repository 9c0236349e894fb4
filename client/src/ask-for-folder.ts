import { basename, isAbsolute, resolve } from 'node:path';
import * as vscode from 'vscode';
import { homeFolder } from './host';

/** Asks where to write an extension. A save dialog refuses a folder that exists, and an open dialog one that does not. */
export async function askForFolder(
  usual: string | undefined,
  base: string | undefined,
): Promise<string | undefined> {
  const expanded = (path: string) => path.trim().replace(/^~(?=$|[\\/])/, homeFolder);
  const typed = await vscode.window.showInputBox({
    title: 'Generate the Extension',
    prompt: 'Its folder, which may exist already. Files there that Legwork did not write are kept.',
    value: usual,
    valueSelection: usual === undefined ? undefined : [usual.length - basename(usual).length, usual.length],
    validateInput: (path) =>
      isAbsolute(expanded(path)) || (base && path.trim()) ? undefined : "Give the folder's full path.",
  });
  return typed === undefined ? undefined : resolve(base ?? '', expanded(typed));
}
