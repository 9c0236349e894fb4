import { isAbsolute, relative, resolve, sep } from 'node:path';
import * as vscode from 'vscode';
import type { WriteTextMateParameters } from '../../server/src/protocol/textmate';
import { pathOf } from './paths';

/** An entry of the setting `legwork.textmate`. */
export type Target = Pick<WriteTextMateParameters, 'output' | 'extension' | 'scope' | 'start' | 'fileTypes'>;

/** One lexer's entry in its workspace folder's settings, or in the user's own outside them all. */
export class TextMateSetting {
  private readonly folder: vscode.Uri | undefined;
  private readonly configuration: vscode.WorkspaceConfiguration;
  private readonly entries: Record<string, Target | null>;
  private readonly key: string | undefined;

  constructor(private readonly lexer: vscode.Uri) {
    this.folder = vscode.workspace.getWorkspaceFolder(lexer)?.uri;
    this.configuration = vscode.workspace.getConfiguration('legwork', this.folder);
    const values = this.configuration.inspect<Record<string, Target | null>>('textmate');
    this.entries = (this.folder ? values?.workspaceFolderValue : values?.globalValue) ?? {};
    this.key = Object.keys(this.entries).find((path) => this.absolute(path) === pathOf(lexer));
  }

  /** With absolute paths. */
  read(): Target | undefined {
    const target = this.key === undefined ? undefined : this.entries[this.key];
    return target ? withPaths(target, (path) => this.absolute(path)) : undefined;
  }

  async write(target: Target): Promise<void> {
    const entry = withPaths({ ...this.read(), ...target }, (path) => this.portable(path));
    const entries = { ...this.entries, [this.key ?? this.portable(pathOf(this.lexer))]: entry };
    const { WorkspaceFolder, Global } = vscode.ConfigurationTarget;
    await this.configuration.update('textmate', entries, this.folder ? WorkspaceFolder : Global);
  }

  private absolute(path: string): string {
    return resolve(this.folder ? pathOf(this.folder) : '', path);
  }

  private portable(path: string): string {
    const short = this.folder ? relative(pathOf(this.folder), path) : path;
    return isAbsolute(short) ? short : short.replaceAll(sep, '/') || '.';
  }
}

function withPaths(target: Target, change: (path: string) => string): Target {
  const [output, extension] = [target.output, target.extension].map((path) =>
    path ? change(path) : undefined,
  );
  return { ...target, output, extension };
}
