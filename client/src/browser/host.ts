import * as vscode from 'vscode';
import {
  BrowserMessageReader,
  BrowserMessageWriter,
  LanguageClient,
  type LanguageClientOptions,
} from 'vscode-languageclient/browser';
import type * as Node from '../host';
import { startServer } from './start-server';

export const homeFolder: typeof Node.homeFolder = () => '~';

export function createClient(
  context: vscode.ExtensionContext,
  options: LanguageClientOptions,
): LanguageClient {
  const read = async (name: string) =>
    new Uint8Array(
      await vscode.workspace.fs.readFile(vscode.Uri.joinPath(context.extensionUri, 'dist', name)),
    );
  const start = async () => {
    const worker = await startServer(read);
    context.subscriptions.push({ dispose: () => worker.terminate() });
    return { reader: new BrowserMessageReader(worker), writer: new BrowserMessageWriter(worker) };
  };
  return new LanguageClient('legwork', 'Legwork', start, options);
}

export const realPathOf: typeof Node.realPathOf = async (uri) => uri.path;
