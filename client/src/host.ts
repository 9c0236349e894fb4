import { realpath } from 'node:fs/promises';
import type * as vscode from 'vscode';
import { LanguageClient, TransportKind, type LanguageClientOptions } from 'vscode-languageclient/node';

// What differs where the extension runs on Node. `browser/host.ts` stands for this file in a web worker.

export { homedir as homeFolder } from 'node:os';

export function createClient(
  context: vscode.ExtensionContext,
  options: LanguageClientOptions,
): LanguageClient {
  const module = context.asAbsolutePath('dist/legwork.js');
  return new LanguageClient(
    'legwork',
    'Legwork',
    { module, args: ['lsp'], transport: TransportKind.stdio },
    options,
  );
}

/** The path that a file's symbolic links lead to. */
export async function realPathOf(uri: vscode.Uri): Promise<string> {
  return uri.scheme === 'file' ? realpath(uri.fsPath) : uri.path;
}
