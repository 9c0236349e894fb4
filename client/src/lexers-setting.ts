import { isAbsolute, relative, resolve, sep } from 'node:path';
import * as vscode from 'vscode';
import { pathOf } from './paths';

type Lexers = Record<string, string | null>;

/** The setting `legwork.lexers` of one workspace folder, or the user's own for a file outside them all. */
class LexersSetting {
  private readonly configuration: vscode.WorkspaceConfiguration;

  constructor(private readonly folder: vscode.Uri | undefined) {
    this.configuration = vscode.workspace.getConfiguration('legwork', folder);
  }

  /** With absolute paths. */
  read(): Map<string, string | null> {
    const values = this.configuration.inspect<Lexers>('lexers');
    const written = (this.folder ? values?.workspaceFolderValue : values?.globalValue) ?? {};
    const absolute = (path: string) => resolve(this.folder ? pathOf(this.folder) : '', path);
    return new Map(
      Object.entries(written).map(([grammar, lexer]) => [absolute(grammar), lexer && absolute(lexer)]),
    );
  }

  async write(lexers: ReadonlyMap<string, string | null>): Promise<void> {
    const portable = (path: string) => {
      const short = this.folder ? relative(pathOf(this.folder), path) : path;
      return isAbsolute(short) ? short : short.replaceAll(sep, '/');
    };
    const entries = [...lexers].map(([grammar, lexer]) => [portable(grammar), lexer && portable(lexer)]);
    const { WorkspaceFolder, Global } = vscode.ConfigurationTarget;
    const value = entries.length > 0 ? Object.fromEntries(entries) : undefined;
    await this.configuration.update('lexers', value, this.folder ? WorkspaceFolder : Global);
  }
}

/** Null says that there is no lexer, and undefined removes the entry. With `onlyFrom`, any other entry stays. */
export async function setLexer(
  grammar: vscode.Uri,
  lexer: vscode.Uri | null | undefined,
  onlyFrom?: readonly (vscode.Uri | null)[],
): Promise<void> {
  const setting = new LexersSetting(vscode.workspace.getWorkspaceFolder(grammar)?.uri);
  const lexers = setting.read();
  const before = lexers.get(pathOf(grammar));
  if (onlyFrom && !onlyFrom.some((uri) => (uri && pathOf(uri)) === before)) return;
  if (lexer === undefined) lexers.delete(pathOf(grammar));
  else lexers.set(pathOf(grammar), lexer && pathOf(lexer));
  if (lexers.get(pathOf(grammar)) !== before) await setting.write(lexers);
}

/** Keeps a chosen pair together when the user renames either file, or a folder that holds it. */
export async function followRenames(renames: vscode.FileRenameEvent['files']): Promise<void> {
  const renamed = (path: string) => {
    const rename = renames.find(({ oldUri }) => (path + sep).startsWith(pathOf(oldUri) + sep));
    return rename ? pathOf(rename.newUri) + path.slice(pathOf(rename.oldUri).length) : path;
  };
  for (const folder of [undefined, ...(vscode.workspace.workspaceFolders ?? [])]) {
    const setting = new LexersSetting(folder?.uri);
    const before = [...setting.read()];
    const after = before.map(([grammar, lexer]) => [renamed(grammar), lexer && renamed(lexer)] as const);
    if (JSON.stringify(after) !== JSON.stringify(before)) await setting.write(new Map(after));
  }
}
