import { createConnection, TextDocumentSyncKind, type ServerCapabilities } from 'vscode-languageserver/node';
import { VERSION } from '../host/version';
import type { AnalysisOptions } from '../service/analysis';
import { Workspace } from '../service/workspace';
import { DocumentSync } from './document-sync';
import type { Feature } from './feature';
import { diagnosticsFeature } from './features/diagnostics';
import { hoverFeature } from './features/hover';

const FEATURES: readonly Feature[] = [diagnosticsFeature, hoverFeature];

export function serve(
  input: NodeJS.ReadableStream,
  output: NodeJS.WritableStream,
  options: AnalysisOptions,
): void {
  const connection = createConnection(input, output);
  const workspace = new Workspace(options);
  const documents = new DocumentSync(connection, workspace);

  connection.onInitialize(({ capabilities: client }) => {
    const capabilities: ServerCapabilities = {
      textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental },
    };
    for (const feature of FEATURES) {
      Object.assign(capabilities, feature({ connection, client, workspace, documents }));
    }
    return { capabilities, serverInfo: { name: 'legwork', version: VERSION } };
  });
  connection.listen();
}
