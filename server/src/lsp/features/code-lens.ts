import { CodeLensRefreshRequest } from 'vscode-languageserver/node';
import { listCostLenses } from '../../index';
import { logFailure } from '../faults';
import type { Feature } from '../feature';

export const codeLensFeature: Feature = ({ connection, client, workspace, documents, scheduler }) => {
  connection.onCodeLens(async ({ textDocument: { uri } }, cancellation) => {
    const [document, version] = [workspace.document(uri), workspace.version(uri)];
    if (!document || !version) return null;
    if (workspace.project.settingsOf(document.path).hidesCostLenses) return [];
    const lenses = await scheduler.run(listCostLenses(version), {
      priority: 'idle',
      isStale: workspace.staleness(uri, cancellation),
      title: 'Legwork: measuring costs',
    });
    // With no command, an editor shows the title as plain text.
    return (
      lenses?.map(({ span, title }) => ({
        range: version.file.lines.rangeOf(span),
        command: { title, command: '' },
      })) ?? null
    );
  });
  documents.onDidChangeSettings(() => {
    if (client.workspace?.codeLens?.refreshSupport)
      logFailure(connection.sendRequest(CodeLensRefreshRequest.type));
  });
  return { codeLensProvider: {} };
};
