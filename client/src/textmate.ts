import { basename, dirname, isAbsolute, join, parse, relative, resolve, sep } from 'node:path';
import * as vscode from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import {
  WRITE_TEXTMATE_REQUEST,
  type TextMateResult,
  type WriteTextMateParameters,
} from '../../server/src/lsp/textmate-protocol';
import { showFailure, withoutLinks } from './labels';

/** An entry of the setting `legwork.textmate`. */
type Target = Pick<WriteTextMateParameters, 'output' | 'extension' | 'scope' | 'fileTypes'>;

const ON_SAVE = 'Regenerate on Save';

/** The command that writes a lexer's TextMate grammar, and the setting that does so on each save. */
export function offerTextMate(client: LanguageClient): vscode.Disposable {
  const problems = vscode.languages.createDiagnosticCollection('legwork-textmate');

  /** Gives a sentence on the outcome, or shows the failure. */
  async function write(
    document: vscode.TextDocument,
    target: Target,
    sparesOutput: boolean,
  ): Promise<string | undefined> {
    const { uri, version } = document;
    const parameters: WriteTextMateParameters = { ...target, sparesOutput, uri: uri.toString() };
    const result = await client.sendRequest<TextMateResult>(WRITE_TEXTMATE_REQUEST, parameters);
    if ('failure' in result) return result.isDropped ? undefined : void showFailure(result.failure);
    const diagnostics = await client.protocol2CodeConverter.asDiagnostics(result.diagnostics);
    if (document.version === version) problems.set(uri, diagnostics);
    const names = (isKept: boolean) =>
      result.files
        .filter(({ state }) => (state === 'foreign') === isKept)
        .map(({ path }) => basename(path))
        .join(', ');
    // A manifest that the user has taken over is no news on each save, but a grammar that is not written is.
    if (
      sparesOutput &&
      result.files.some(({ path, state }) => state === 'foreign' && path === target.output)
    ) {
      void vscode.window.showWarningMessage(
        withoutLinks(`Kept ${names(true)}, which Legwork did not write.`),
      );
    }
    const kept = names(true) && ` Kept ${names(true)}, which Legwork did not write.`;
    return `${names(false) && `Wrote ${names(false)}.`}${kept} ${result.summary}`.trim();
  }

  async function generate(): Promise<void> {
    const document = vscode.window.activeTextEditor?.document;
    const target = document && (await chooseTarget(document.uri));
    const outcome = target && (await write(document, target, false));
    if (!outcome) return;
    const canRemember = document.uri.scheme === 'file' && vscode.workspace.isTrusted;
    const choice = await vscode.window.showInformationMessage(
      withoutLinks(outcome),
      ...(canRemember ? [ON_SAVE] : []),
    );
    if (choice === ON_SAVE) await new TextMateSetting(document.uri).write(target);
  }

  async function regenerate(document: vscode.TextDocument): Promise<void> {
    // The setting names files to write, so a folder that is not trusted gets no say.
    const target = vscode.workspace.isTrusted ? new TextMateSetting(document.uri).read() : undefined;
    const outcome = target && (await write(document, target, true));
    if (outcome) vscode.window.setStatusBarMessage(outcome.replaceAll('$(', '$ ('), 5000);
  }

  return vscode.Disposable.from(
    problems,
    vscode.commands.registerCommand('legwork.generateTextMate', generate),
    vscode.workspace.onDidSaveTextDocument(regenerate),
    vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (contentChanges.length > 0) problems.delete(document.uri);
    }),
    vscode.workspace.onDidCloseTextDocument(({ uri }) => problems.delete(uri)),
  );
}

async function chooseTarget(lexer: vscode.Uri): Promise<Target | undefined> {
  const known = new TextMateSetting(lexer).read();
  const { name } = parse(lexer.fsPath);
  const form = await vscode.window.showQuickPick(
    [
      { label: 'Grammar', description: 'one JSON file', path: known?.output ?? `${name}.tmLanguage.json` },
      {
        label: 'Extension',
        description: 'a folder that VS Code can install',
        path: known?.extension ?? `${name}-syntax`,
      },
    ],
    { placeHolder: 'What to generate' },
  );
  if (!form) return undefined;
  const folder =
    lexer.scheme === 'file' ? dirname(lexer.fsPath) : vscode.workspace.workspaceFolders?.[0]?.uri.fsPath;
  const defaultUri = folder
    ? vscode.Uri.file(isAbsolute(form.path) ? form.path : join(folder, form.path))
    : undefined;
  const path = (await vscode.window.showSaveDialog({ defaultUri, title: `Generate the ${form.label}` }))
    ?.fsPath;
  const { scope, fileTypes } = known ?? {};
  return path === undefined
    ? undefined
    : { scope, fileTypes, [form.label === 'Grammar' ? 'output' : 'extension']: path };
}

/** One lexer's entry in its workspace folder's settings, or in the user's own outside them all. */
class TextMateSetting {
  private readonly folder: vscode.Uri | undefined;
  private readonly configuration: vscode.WorkspaceConfiguration;
  private readonly entries: Record<string, Target | null>;
  private readonly key: string | undefined;

  constructor(private readonly lexer: vscode.Uri) {
    this.folder = vscode.workspace.getWorkspaceFolder(lexer)?.uri;
    this.configuration = vscode.workspace.getConfiguration('legwork', this.folder);
    const values = this.configuration.inspect<Record<string, Target | null>>('textmate');
    this.entries = (this.folder ? values?.workspaceFolderValue : values?.globalValue) ?? {};
    this.key = Object.keys(this.entries).find((path) => this.absolute(path) === lexer.fsPath);
  }

  /** With absolute paths. */
  read(): Target | undefined {
    const target = this.key === undefined ? undefined : this.entries[this.key];
    return target ? withPaths(target, (path) => this.absolute(path)) : undefined;
  }

  async write(target: Target): Promise<void> {
    const entry = withPaths({ ...this.read(), ...target }, (path) => this.portable(path));
    const entries = { ...this.entries, [this.key ?? this.portable(this.lexer.fsPath)]: entry };
    const { WorkspaceFolder, Global } = vscode.ConfigurationTarget;
    await this.configuration.update('textmate', entries, this.folder ? WorkspaceFolder : Global);
  }

  private absolute(path: string): string {
    return resolve(this.folder?.fsPath ?? '', path);
  }

  private portable(path: string): string {
    const short = this.folder ? relative(this.folder.fsPath, path) : path;
    return isAbsolute(short) ? short : short.replaceAll(sep, '/') || '.';
  }
}

function withPaths(target: Target, change: (path: string) => string): Target {
  const [output, extension] = [target.output, target.extension].map((path) =>
    path ? change(path) : undefined,
  );
  return { ...target, output, extension };
}
