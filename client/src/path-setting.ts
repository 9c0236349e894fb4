import { isAbsolute, relative, resolve, sep } from 'node:path';
import * as vscode from 'vscode';
import { pathOf } from './paths';

/** A setting whose keys are paths: that of one workspace folder, or the user's own for the files outside them all. */
export class PathSetting<Value> {
  private readonly configuration: vscode.WorkspaceConfiguration;

  constructor(
    private readonly name: 'dialects' | 'lexers' | 'textmate',
    private readonly folder: vscode.Uri | undefined,
  ) {
    this.configuration = vscode.workspace.getConfiguration('legwork', folder);
  }

  static about<Value>(file: vscode.Uri, name: PathSetting<Value>['name']): PathSetting<Value> {
    return new PathSetting(name, vscode.workspace.getWorkspaceFolder(file)?.uri);
  }

  /** As they are written. */
  get entries(): [string, Value][] {
    const values = this.configuration.inspect<Record<string, Value>>(this.name);
    return Object.entries((this.folder ? values?.workspaceFolderValue : values?.globalValue) ?? {});
  }

  get(file: vscode.Uri): Value | undefined {
    return this.entryOf(file)?.[1];
  }

  /** Undefined removes the file's entry. The other entries stay as they are written. */
  async set(file: vscode.Uri, value: Value | undefined): Promise<void> {
    const entries = new Map(this.entries);
    const key = this.entryOf(file)?.[0] ?? this.portable(pathOf(file));
    if (value === undefined) entries.delete(key);
    else entries.set(key, value);
    await this.write([...entries]);
  }

  async write(entries: readonly (readonly [string, Value])[]): Promise<void> {
    if (JSON.stringify(entries) === JSON.stringify(this.entries)) return;
    const { WorkspaceFolder, Global } = vscode.ConfigurationTarget;
    const value = entries.length > 0 ? Object.fromEntries(entries) : undefined;
    await this.configuration.update(this.name, value, this.folder ? WorkspaceFolder : Global);
  }

  absolute(written: string): string {
    return resolve(this.folder ? pathOf(this.folder) : '', written);
  }

  /** Relative to the folder and with `/`, so that the setting can be committed. */
  portable(path: string): string {
    const short = this.folder ? relative(pathOf(this.folder), path) : path;
    return isAbsolute(short) ? short : short.replaceAll(sep, '/') || '.';
  }

  private entryOf(file: vscode.Uri): [string, Value] | undefined {
    return this.entries.find(([key]) => this.absolute(key) === pathOf(file));
  }
}
