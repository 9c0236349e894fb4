import type { ExtensionContext } from 'vscode';
import { LanguageClient, TransportKind } from 'vscode-languageclient/node';
import { contributes } from '../../package.json';

let client: LanguageClient | undefined;

export async function activate(context: ExtensionContext): Promise<void> {
  client = new LanguageClient(
    'legwork',
    'Legwork',
    { module: context.asAbsolutePath('dist/legwork.js'), args: ['lsp'], transport: TransportKind.stdio },
    {
      // Other schemes, such as the old side of a diff, would list each problem twice.
      documentSelector: contributes.languages.flatMap(({ id }) =>
        ['file', 'untitled'].map((scheme) => ({ language: id, scheme })),
      ),
    },
  );
  await client.start();
}

export async function deactivate(): Promise<void> {
  await client?.stop();
}
