// The `client.js` of an extension that `legwork extension` writes.
import type { ExtensionContext } from 'vscode';
import { LanguageClient, TransportKind } from 'vscode-languageclient/node';

let client: LanguageClient | undefined;

export async function activate(context: ExtensionContext): Promise<void> {
  const { name, displayName, contributes } = context.extension.packageJSON;
  client = new LanguageClient(
    name,
    displayName,
    { module: context.asAbsolutePath('server.js'), transport: TransportKind.stdio },
    {
      documentSelector: ['file', 'untitled'].map((scheme) => ({
        language: contributes.languages[0].id,
        scheme,
      })),
    },
  );
  await client.start();
}

export async function deactivate(): Promise<void> {
  await client?.stop();
}
