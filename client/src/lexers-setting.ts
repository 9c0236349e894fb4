import { sep } from 'node:path';
import * as vscode from 'vscode';
import { PathSetting } from './path-setting';
import { pathOf } from './paths';

/** Null says that there is no lexer, and undefined removes the entry. With `onlyFrom`, any other entry stays. */
export async function setLexer(
  grammar: vscode.Uri,
  lexer: vscode.Uri | null | undefined,
  onlyFrom?: readonly (vscode.Uri | null)[],
): Promise<void> {
  const setting = PathSetting.about<string | null>(grammar, 'lexers');
  const written = setting.get(grammar);
  const before = written && setting.absolute(written);
  if (onlyFrom && !onlyFrom.some((uri) => (uri && pathOf(uri)) === before)) return;
  await setting.set(grammar, lexer && setting.portable(pathOf(lexer)));
}

/** Keeps a chosen pair together when the user renames either file, or a folder that holds it. */
export async function followRenames(renames: vscode.FileRenameEvent['files']): Promise<void> {
  for (const folder of [undefined, ...(vscode.workspace.workspaceFolders ?? [])]) {
    const setting = new PathSetting<string | null>('lexers', folder?.uri);
    const renamed = (written: string) => {
      const path = setting.absolute(written);
      const rename = renames.find(({ oldUri }) => (path + sep).startsWith(pathOf(oldUri) + sep));
      return rename
        ? setting.portable(pathOf(rename.newUri) + path.slice(pathOf(rename.oldUri).length))
        : written;
    };
    await setting.write(
      setting.entries.map(([grammar, lexer]) => [renamed(grammar), lexer && renamed(lexer)]),
    );
  }
}
