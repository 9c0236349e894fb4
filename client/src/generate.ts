import { posix } from 'node:path';
import * as vscode from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import {
  GENERATE_LEXER_REQUEST,
  type GenerateLexerParameters,
  type GenerateLexerResult,
  type TargetName,
} from '../../server/src/protocol/generate';
import { showFailure } from './labels';
import { refuseToReplace } from './protected-files';

const TARGETS: Readonly<Record<TargetName, { label: string; suffix: string }>> = {
  typescript: { label: 'TypeScript', suffix: '.lexer.ts' },
  python: { label: 'Python', suffix: '_lexer.py' },
  swift: { label: 'Swift', suffix: '.lexer.swift' },
  c: { label: 'C', suffix: '.lexer.c' },
};

/** The command that writes a standalone lexer and opens it. */
export function offerLexerGeneration(client: LanguageClient): vscode.Disposable {
  return vscode.commands.registerCommand('legwork.generateLexer', async () => {
    const source = vscode.window.activeTextEditor?.document.uri;
    const choices = Object.entries(TARGETS).map(([name, look]) => ({ ...look, target: name as TargetName }));
    const choice =
      source && (await vscode.window.showQuickPick(choices, { placeHolder: "The lexer's language" }));
    if (!choice) return;
    const parameters: GenerateLexerParameters = { uri: source.toString(), target: choice.target };
    const result = await client.sendRequest<GenerateLexerResult>(GENERATE_LEXER_REQUEST, parameters);
    if ('failure' in result) return showFailure(result.failure);

    const folder =
      source.scheme === 'untitled'
        ? vscode.workspace.workspaceFolders?.[0]?.uri
        : vscode.Uri.joinPath(source, '..');
    const defaultUri = folder && vscode.Uri.joinPath(folder, posix.parse(source.path).name + choice.suffix);
    const output = await vscode.window.showSaveDialog({ defaultUri, title: 'Generate the Lexer' });
    if (!output) return;
    const refusal = await refuseToReplace(output, source);
    if (refusal) return showFailure(refusal);
    await vscode.workspace.fs.writeFile(output, Buffer.from(result.text));
    await vscode.window.showTextDocument(output);
  });
}
