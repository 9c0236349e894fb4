import { setTimeout } from 'node:timers/promises';
import { CodeLensRefreshRequest } from 'vscode-languageserver/node';
import { causeOf } from '../../host/system-error';
import { costLenses } from '../../features/lenses/lenses';
import { stalenessOf } from '../compiled';
import type { Feature } from '../feature';
import { withProgress } from '../progress';
import { runInSlices } from '../slices';
import { compiledUnhurriedly } from '../unhurried';

/** Longer than diagnostics wait after an edit, so that they always go first. */
const DELAY_MILLISECONDS = 80;

export const codeLensFeature: Feature = ({ connection, client, workspace, documents }) => {
  connection.onCodeLens(async ({ textDocument: { uri } }, cancellation) => {
    const document = workspace.document(uri);
    const isStale = stalenessOf(workspace, uri, cancellation);
    await setTimeout(DELAY_MILLISECONDS);
    if (!document || isStale()) return null;
    const { hidesCostLenses } = workspace.project.settingsOf(document.path);
    const analysis = hidesCostLenses ? undefined : await compiledUnhurriedly(workspace, uri, isStale);
    if (!analysis) return isStale() ? null : [];
    const lenses = await withProgress(
      connection,
      'Legwork: measuring costs',
      runInSlices(costLenses(analysis), isStale),
    );
    // With no command, an editor shows the title as plain text.
    return (
      lenses?.map(({ span, title }) => ({
        range: analysis.file.lines.rangeOf(span),
        command: { title, command: '' },
      })) ?? null
    );
  });

  let { settings } = workspace.project;
  documents.onDidChangeSurroundings(() => {
    if (settings === workspace.project.settings || !client.workspace?.codeLens?.refreshSupport) return;
    settings = workspace.project.settings;
    connection.sendRequest(CodeLensRefreshRequest.type).catch((error) => console.error(causeOf(error)));
  });
  return { codeLensProvider: {} };
};
