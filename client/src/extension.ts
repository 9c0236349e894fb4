import type { ExtensionContext } from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import type { FilesCapability } from '../../server/src/protocol/files';
import { EXAMPLE_COMMAND } from '../../server/src/protocol/preview';
import { offerBuilds } from './builds';
import { askForConsent } from './consent';
import { linkDiagnosticsToDocs, offerDocs } from './docs-links';
import { examplesFolder, offerExamples } from './examples';
import { indentFlexComments } from './flex-comments';
import { offerGeneration } from './generate';
import { createClient } from './host';
import { offerLanguageExtension } from './language-extension';
import { CHECKED_SCHEMES, SOURCE_LANGUAGES } from './languages';
import { showPairing } from './pairing-status';
import { showPictures } from './pictures/pictures';
import { showPreviews } from './preview/previews';
import { shortenConflictPlaces } from './related-places';
import { offerStartingLexer } from './scaffold';
import { serveFiles } from './serve-files';
import { showSampleTests } from './testing';
import { offerTextMate } from './textmate';

let client: LanguageClient | undefined;

export async function activate(context: ExtensionContext): Promise<void> {
  client = createClient(context, {
    documentSelector: SOURCE_LANGUAGES.flatMap((language) =>
      CHECKED_SCHEMES.map((scheme) => ({ language, scheme })),
    ),
    middleware: {
      handleDiagnostics(uri, diagnostics, next) {
        diagnostics.forEach(shortenConflictPlaces);
        linkDiagnosticsToDocs?.(uri, diagnostics, next);
      },
    },
    markdown: { isTrusted: { enabledCommands: [EXAMPLE_COMMAND] } },
  });
  client.registerFeature({
    fillClientCapabilities: (capabilities) => {
      capabilities.experimental = {
        legworkCommits: true,
        legworkConsent: true,
        legworkFiles: { folders: [examplesFolder(context).toString()] } satisfies FilesCapability,
        legworkPairing: true,
        legworkPreview: true,
        legworkTemplates: true,
      };
    },
    getState: () => ({ kind: 'static' }),
    initialize() {},
    clear() {},
  });
  context.subscriptions.push(offerExamples(context), offerDocs(context), askForConsent(client, context));
  context.subscriptions.push(indentFlexComments(), serveFiles(client));
  await client.start();
  context.subscriptions.push(showPairing(client));
  context.subscriptions.push(offerTextMate(client), offerGeneration(client), offerStartingLexer(client));
  context.subscriptions.push(offerBuilds(client), offerLanguageExtension(client));
  context.subscriptions.push(showPictures(client, context));
  context.subscriptions.push(showPreviews(client, context), showSampleTests(client));
}

export async function deactivate(): Promise<void> {
  await client?.stop();
}
