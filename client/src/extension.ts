import type { ExtensionContext } from 'vscode';
import { LanguageClient, TransportKind } from 'vscode-languageclient/node';
import { contributes } from '../../package.json';
import { showPairing } from './pairing-status';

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
  client.registerFeature({
    fillClientCapabilities: (capabilities) => {
      capabilities.experimental = { legworkPairing: true };
    },
    getState: () => ({ kind: 'static' }),
    initialize() {},
    clear() {},
  });
  await client.start();
  context.subscriptions.push(showPairing(client));
}

export async function deactivate(): Promise<void> {
  await client?.stop();
}
