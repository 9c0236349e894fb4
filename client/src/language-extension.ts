import { basename, join, parse } from 'node:path';
import * as vscode from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import {
  WRITE_EXTENSION_REQUEST,
  type ExtensionResult,
  type WriteExtensionParameters,
} from '../../server/src/protocol/extension';
import { askForFolder } from './ask-for-folder';
import { showFailure, withoutLinks } from './labels';
import { folderNear, pathOf } from './paths';

/** The command that writes an extension for a grammar's language. */
export function offerLanguageExtension(client: LanguageClient): vscode.Disposable {
  const chosen = new WeakMap<vscode.TextDocument, WriteExtensionParameters>();
  return vscode.commands.registerCommand('legwork.generateExtension', async () => {
    const document = vscode.window.activeTextEditor?.document;
    const parameters = document && (await askForParameters(document.uri, chosen.get(document)));
    if (!parameters) return;
    chosen.set(document, parameters);
    const result = await client.sendRequest<ExtensionResult>(WRITE_EXTENSION_REQUEST, parameters);
    if ('failure' in result) {
      // A notification would run the lines together.
      const [message, ...lines] = result.failure.split('\n');
      if (lines.length === 0) return showFailure(message);
      return void vscode.window.showErrorMessage(message, { modal: true, detail: lines.join('\n\n') });
    }
    const kept = result.files.flatMap(({ path, state }) => (state === 'foreign' ? basename(path) : []));
    const sentences = [
      `Wrote an extension for .${parameters.name} files to ${basename(parameters.folder)}.`,
      ...(kept.length > 0 ? [`Kept ${kept.join(', ')}, which Legwork did not write.`] : []),
      ...result.remarks,
      'To try it, run “Developer: Install Extension from Location”.',
    ];
    void vscode.window.showInformationMessage(withoutLinks(sentences.join(' ')));
  });
}

async function askForParameters(
  grammar: vscode.Uri,
  last: WriteExtensionParameters | undefined,
): Promise<WriteExtensionParameters | undefined> {
  const name = await vscode.window.showInputBox({
    title: 'Generate the Extension',
    prompt: "The language's name, which is also the ending of its files.",
    value:
      last?.name ??
      parse(pathOf(grammar))
        .name.toLowerCase()
        .replace(/[^a-z0-9]+/g, '-'),
  });
  if (name === undefined) return undefined;
  const near = folderNear(grammar);
  const base = near && pathOf(near);
  const folder = await askForFolder(last?.folder ?? (base && join(base, `${name}-language`)), base);
  return folder === undefined ? undefined : { uri: grammar.toString(), name, folder };
}
