import { posix } from 'node:path';
import * as vscode from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import {
  GENERATE_LEXER_REQUEST,
  GENERATE_PARSER_REQUEST,
  type GeneratedText,
  type ParserTargetName,
  type TargetName,
} from '../../server/src/protocol/generate';
import { showFailure, withoutLinks } from './labels';
import { folderNear } from './paths';
import { refuseToReplace } from './protected-files';

interface Look {
  readonly label: string;
  readonly suffix: string;
}

const TARGETS: Readonly<Record<TargetName, Look>> = {
  typescript: { label: 'TypeScript', suffix: '.lexer.ts' },
  python: { label: 'Python', suffix: '_lexer.py' },
  swift: { label: 'Swift', suffix: '.lexer.swift' },
  c: { label: 'C', suffix: '.lexer.c' },
};

const PARSER_TARGETS: Readonly<Record<ParserTargetName, Look>> = {
  typescript: { label: 'TypeScript', suffix: '.parser.ts' },
  python: { label: 'Python', suffix: '_parser.py' },
};

/** The commands that write a standalone lexer or parser and open it. */
export function offerGeneration(client: LanguageClient): vscode.Disposable {
  const { registerCommand } = vscode.commands;
  return vscode.Disposable.from(
    registerCommand('legwork.generateLexer', () =>
      generate(client, 'Lexer', GENERATE_LEXER_REQUEST, TARGETS),
    ),
    registerCommand('legwork.generateParser', () =>
      generate(client, 'Parser', GENERATE_PARSER_REQUEST, PARSER_TARGETS),
    ),
  );
}

async function generate(
  client: LanguageClient,
  noun: string,
  request: string,
  targets: Readonly<Record<string, Look>>,
): Promise<void> {
  const source = vscode.window.activeTextEditor?.document.uri;
  const choices = Object.entries(targets).map(([target, look]) => ({ ...look, target }));
  const placeHolder = `The ${noun.toLowerCase()}'s language`;
  const choice = source && (await vscode.window.showQuickPick(choices, { placeHolder }));
  if (!choice) return;
  const result = await client.sendRequest<GeneratedText>(request, {
    uri: source.toString(),
    target: choice.target,
  });
  if ('failure' in result) return showFailure(result.failure);

  const folder = folderNear(source);
  const defaultUri = folder && vscode.Uri.joinPath(folder, posix.parse(source.path).name + choice.suffix);
  const output = await vscode.window.showSaveDialog({ defaultUri, title: `Generate the ${noun}` });
  if (!output) return;
  const refusal = await refuseToReplace(output, source);
  if (refusal) return showFailure(refusal);
  await vscode.workspace.fs.writeFile(output, new TextEncoder().encode(result.text));
  await vscode.window.showTextDocument(output);
  if (result.remarks?.length)
    void vscode.window.showInformationMessage(withoutLinks(result.remarks.join(' ')));
}
