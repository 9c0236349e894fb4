import { posix } from 'node:path';
import * as vscode from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import {
  SCAFFOLD_LEXER_REQUEST,
  type GeneratedText,
  type ScaffoldLexerParameters,
} from '../../server/src/protocol/generate';
import { fileName, showFailure } from './labels';
import { exists } from './paths';

/** The command that writes a starting lexer beside a grammar, and opens it. */
export function offerStartingLexer(client: LanguageClient): vscode.Disposable {
  return vscode.commands.registerCommand('legwork.scaffoldLexer', async () => {
    const source = vscode.window.activeTextEditor?.document.uri;
    if (!source || source.scheme === 'untitled') return showFailure('Open a saved grammar first.');
    const output = vscode.Uri.joinPath(source, '..', `${posix.parse(source.path).name}.legs`);
    const parameters: ScaffoldLexerParameters = { uri: source.toString(), lexerUri: output.toString() };
    const result = await client.sendRequest<GeneratedText>(SCAFFOLD_LEXER_REQUEST, parameters);
    if ('failure' in result) return showFailure(result.failure);
    if (await exists(output)) return showFailure(`${fileName(output)} exists already, and was kept.`);
    const edit = new vscode.WorkspaceEdit();
    edit.createFile(output, { overwrite: false, contents: new TextEncoder().encode(result.text) });
    if (await vscode.workspace.applyEdit(edit)) await vscode.window.showTextDocument(output);
    else showFailure(`Cannot write ${fileName(output)}.`);
  });
}
