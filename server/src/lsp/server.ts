import {
  TextDocumentSyncKind,
  type Connection,
  type ConnectionOptions,
  type ServerCapabilities,
} from 'vscode-languageserver/node';
import { LOCAL_FILES } from '../host/local-files';
import { VERSION } from '../host/version';
import { dialectNamed } from '../index';
import { Consents } from './consents';
import { DocumentSync } from './document-sync';
import { EditorFiles } from './editor-files';
import { Workspace } from './editor-workspace';
import { surviveFaults } from './faults';
import type { Feature } from './feature';
import { buildsFeature } from './features/builds';
import { callHierarchyFeature } from './features/call-hierarchy';
import { codeActionsFeature } from './features/code-actions';
import { codeLensFeature } from './features/code-lens';
import { completionFeature } from './features/completion';
import { configurationFeature } from './features/configuration';
import { definitionFeature } from './features/definition';
import { diagnosticsFeature } from './features/diagnostics';
import { extensionFeature } from './features/extension';
import { formattingFeature } from './features/formatting';
import { generateFeature } from './features/generate';
import { hoverFeature } from './features/hover';
import { inlayHintsFeature } from './features/inlay-hints';
import { outlineFeature } from './features/outline';
import { pairingFeature } from './features/pairing';
import { picturesFeature } from './features/pictures';
import { previewFeature } from './features/preview';
import { referencesFeature } from './features/references';
import { renameFeature } from './features/rename';
import { samplesFeature } from './features/samples';
import { semanticTokensFeature } from './features/semantic-tokens';
import { structureFeature } from './features/structure';
import { textMateFeature } from './features/textmate';
import { workspaceSymbolsFeature } from './features/workspace-symbols';
import { Lifecycle } from './lifecycle';
import { withProgress } from './progress';
import { SavedFiles } from './saved-files';
import { Scheduler } from './scheduler';

const FEATURES: readonly Feature[] = [
  diagnosticsFeature,
  hoverFeature,
  callHierarchyFeature,
  completionFeature,
  definitionFeature,
  inlayHintsFeature,
  outlineFeature,
  referencesFeature,
  renameFeature,
  semanticTokensFeature,
  structureFeature,
  workspaceSymbolsFeature,
  codeActionsFeature,
  codeLensFeature,
  formattingFeature,
  pairingFeature,
  picturesFeature,
  previewFeature,
  samplesFeature,
  textMateFeature,
  generateFeature,
  extensionFeature,
  buildsFeature,
];

export function serve(connect: (options: ConnectionOptions) => Connection, dialect?: string): void {
  const lifecycle = new Lifecycle();
  const connection = connect({ messageStrategy: lifecycle });
  lifecycle.attach(connection);
  surviveFaults(connection);
  const savedFiles = new SavedFiles(LOCAL_FILES, new EditorFiles(connection));
  const workspace = new Workspace(savedFiles.disk);
  const documents = new DocumentSync(connection, workspace);
  const scheduler = new Scheduler((title, work) => void withProgress(connection, title, work));

  connection.onInitialize((start) => {
    const client = start.capabilities;
    const consents = new Consents(connection, client, savedFiles);
    const capabilities: ServerCapabilities = {
      textDocumentSync: { openClose: true, save: true, change: TextDocumentSyncKind.Incremental },
    };
    for (const feature of [configurationFeature(start, dialectNamed(dialect)), ...FEATURES]) {
      Object.assign(
        capabilities,
        feature({ connection, client, workspace, savedFiles, documents, scheduler, consents }),
      );
    }
    lifecycle.phase = 'running';
    return { capabilities, serverInfo: { name: 'legwork', version: VERSION } };
  });
  connection.listen();
}
