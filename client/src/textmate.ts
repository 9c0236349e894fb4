import { basename, parse, resolve } from 'node:path';
import * as vscode from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import {
  WRITE_TEXTMATE_REQUEST,
  type TextMateResult,
  type WriteTextMateParameters,
} from '../../server/src/protocol/textmate';
import { askForFolder } from './ask-for-folder';
import { withoutIcons, withoutLinks } from './labels';
import { folderNear, isSaved, pathOf, uriBeside } from './paths';
import { readTarget, writeTarget, type Target } from './textmate-setting';

const ON_SAVE = 'Regenerate on Save';
const GO_TO_ERROR = 'Go to Error';

/** The command that writes a lexer's TextMate grammar, and the setting that does so on each save. */
export function offerTextMate(client: LanguageClient): vscode.Disposable {
  const problems = vscode.languages.createDiagnosticCollection('legwork-textmate');
  const chosen = new WeakMap<vscode.TextDocument, Target>();

  /** Gives a sentence on the outcome, or shows the failure. */
  async function write(
    document: vscode.TextDocument,
    target: Target,
    sparesOutput: boolean,
  ): Promise<string | undefined> {
    const { uri, version } = document;
    const parameters: WriteTextMateParameters = { ...target, sparesOutput, uri: uri.toString() };
    const result = await client.sendRequest<TextMateResult>(WRITE_TEXTMATE_REQUEST, parameters);
    if ('failure' in result) {
      const place = client.protocol2CodeConverter.asRange(result.range);
      if (!result.isDropped) void showFailureAt(result.failure, uri, place);
      return undefined;
    }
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
    const target = document && (await chooseTarget(document.uri, chosen.get(document)));
    if (target) chosen.set(document, { ...chosen.get(document), ...target });
    const outcome = target && (await write(document, target, false));
    if (!outcome) return;
    const canRemember = isSaved(document.uri) && vscode.workspace.isTrusted;
    const choice = await vscode.window.showInformationMessage(
      withoutLinks(outcome),
      ...(canRemember ? [ON_SAVE] : []),
    );
    if (choice === ON_SAVE) await writeTarget(document.uri, target);
  }

  async function regenerate(document: vscode.TextDocument): Promise<void> {
    // The setting names files to write, so a folder that is not trusted gets no say.
    const target = vscode.workspace.isTrusted ? readTarget(document.uri) : undefined;
    const outcome = target && (await write(document, target, true));
    if (outcome) vscode.window.setStatusBarMessage(withoutIcons(outcome), 5000);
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

async function showFailureAt(sentence: string, uri: vscode.Uri, selection?: vscode.Range): Promise<void> {
  const choice = await vscode.window.showErrorMessage(
    withoutLinks(sentence),
    ...(selection ? [GO_TO_ERROR] : []),
  );
  if (choice) await vscode.window.showTextDocument(uri, { selection });
}

async function chooseTarget(lexer: vscode.Uri, last: Target | undefined): Promise<Target | undefined> {
  const known = readTarget(lexer);
  const { name } = parse(pathOf(lexer));
  const form = await vscode.window.showQuickPick(
    [
      {
        label: 'Grammar',
        description: 'one JSON file',
        path: known?.output ?? last?.output ?? `${name}.tmLanguage.json`,
      },
      {
        label: 'Extension',
        description: 'a folder that VS Code can install',
        path: known?.extension ?? last?.extension ?? `${name}-syntax`,
      },
    ],
    { placeHolder: 'What to generate' },
  );
  if (!form) return undefined;
  const near = folderNear(lexer);
  const folder = near && pathOf(near);
  const defaultUri = near && uriBeside(near, resolve(pathOf(near), form.path));
  const path =
    form.label === 'Grammar'
      ? await vscode.window
          .showSaveDialog({ defaultUri, title: 'Generate the Grammar' })
          .then((uri) => uri && pathOf(uri))
      : await askForFolder(defaultUri && pathOf(defaultUri), folder);
  const { scope, start, fileTypes } = known ?? {};
  return path === undefined
    ? undefined
    : { scope, start, fileTypes, [form.label === 'Grammar' ? 'output' : 'extension']: path };
}
