import { createConnection, TextDocumentSyncKind, type ServerCapabilities } from 'vscode-languageserver/node';
import { DISK } from '../host/disk';
import { VERSION } from '../host/version';
import { dialectNamed } from '../index';
import { DocumentSync } from './document-sync';
import { Workspace } from './editor-workspace';
import { surviveFaults } from './faults';
import type { Feature } from './feature';
import { codeActionsFeature } from './features/code-actions';
import { codeLensFeature } from './features/code-lens';
import { configurationFeature } from './features/configuration';
import { diagnosticsFeature } from './features/diagnostics';
import { EDITING_FEATURES } from './features/editing';
import { formattingFeature } from './features/formatting';
import { generateFeature } from './features/generate';
import { hoverFeature } from './features/hover';
import { pairingFeature } from './features/pairing';
import { picturesFeature } from './features/pictures';
import { previewFeature } from './features/preview';
import { samplesFeature } from './features/samples';
import { textMateFeature } from './features/textmate';
import { withProgress } from './progress';
import { Scheduler } from './scheduler';

const FEATURES: readonly Feature[] = [
  diagnosticsFeature,
  hoverFeature,
  ...EDITING_FEATURES,
  codeActionsFeature,
  codeLensFeature,
  formattingFeature,
  pairingFeature,
  picturesFeature,
  previewFeature,
  samplesFeature,
  textMateFeature,
  generateFeature,
];

export function serve(
  input: NodeJS.ReadableStream,
  output: NodeJS.WritableStream,
  dialect: string | undefined,
): void {
  const connection = createConnection(input, output);
  surviveFaults(connection);
  const workspace = new Workspace(DISK);
  const documents = new DocumentSync(connection, workspace);
  const scheduler = new Scheduler((title, work) => void withProgress(connection, title, work));

  connection.onInitialize((start) => {
    const client = start.capabilities;
    const capabilities: ServerCapabilities = {
      textDocumentSync: { openClose: true, save: true, change: TextDocumentSyncKind.Incremental },
    };
    for (const feature of [configurationFeature(start, dialectNamed(dialect)), ...FEATURES]) {
      Object.assign(capabilities, feature({ connection, client, workspace, documents, scheduler }));
    }
    return { capabilities, serverInfo: { name: 'legwork', version: VERSION } };
  });
  connection.listen();
}
