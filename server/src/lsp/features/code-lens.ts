import {
  CodeLensRefreshRequest,
  LSPErrorCodes,
  ResponseError,
  type CodeLens,
} from 'vscode-languageserver/node';
import { changeLenses, changesView, listCostLenses } from '../../index';
import {
  CHANGES_REQUEST,
  COMMIT_CHANGED_NOTIFICATION,
  SHOW_CHANGES_COMMAND,
  type Changes,
} from '../../protocol/changes';
import { isFailure } from '../../text/failure';
import type { SourceFile } from '../../text/source-file';
import { pathOf } from '../uris';
import { EditEffects } from '../edit-effects';
import type { OpenDocument } from '../editor-workspace';
import { delay } from '../delay';
import { logFailure } from '../faults';
import type { Feature } from '../feature';

/** Lenses that arrive together make the lines move once. Past this wait, those on costs go ahead. */
const MAX_WAIT_MILLISECONDS = 3000;

/** The lenses on costs and on edits, and the preview's list of what the edits change. */
export const codeLensFeature: Feature = (context) => {
  const { connection, client, workspace, documents, scheduler } = context;
  const effects = new EditEffects(context);
  const canRefresh = client.workspace?.codeLens?.refreshSupport;
  const refresh = () => canRefresh && logFailure(connection.sendRequest(CodeLensRefreshRequest.type));

  async function lensesOnEdits({ uri, path }: OpenDocument, file: SourceFile, isStale: () => boolean) {
    const diff = (await effects.isEdited(path)) && (await effects.compare(path, isStale));
    if (!diff || isFailure(diff)) return [];
    return changeLenses(diff, file).map(({ span, title, key }): CodeLens => ({
      range: file.lines.rangeOf(span),
      // VS Code would draw `$(name)` as an icon.
      command: client.experimental?.legworkPreview
        ? {
            title: title.replace(/\$\([\w~-]+\)/g, '\\$&'),
            command: SHOW_CHANGES_COMMAND,
            arguments: [uri, key],
          }
        : { title, command: '' },
    }));
  }

  connection.onCodeLens(async ({ textDocument: { uri } }, cancellation) => {
    const [document, version] = [workspace.document(uri), workspace.version(uri)];
    if (!document || !version) return null;
    const { hidesCostLenses, hidesChangeLenses } = workspace.project.settingsOf(document.path);
    const isStale = workspace.staleness(uri, cancellation);
    const title = 'Legwork: measuring costs';
    const costs = hidesCostLenses
      ? []
      : await scheduler.run(listCostLenses(version), { priority: 'idle', isStale, title });
    if (!costs) return null;
    const pending = hidesChangeLenses ? Promise.resolve([]) : lensesOnEdits(document, version.file, isStale);
    const deadline = canRefresh ? [delay(MAX_WAIT_MILLISECONDS)] : [];
    const onEdits = await Promise.race([pending, ...deadline]);
    if (!onEdits) logFailure(pending.then((late) => late.length > 0 && refresh()));
    // With no command, an editor shows the title as plain text.
    const onCosts = costs.map(({ span, title }) => ({
      range: version.file.lines.rangeOf(span),
      command: { title, command: '' },
    }));
    return isStale() ? null : [...onCosts, ...(onEdits ?? [])];
  });

  connection.onRequest(CHANGES_REQUEST, async ({ uri }: { uri: string }, cancellation): Promise<Changes> => {
    const path = pathOf(uri);
    const diff = await effects.compare(path, () => cancellation.isCancellationRequested);
    if (!diff) throw new ResponseError(LSPErrorCodes.RequestCancelled, 'The work was dropped.');
    if (isFailure(diff)) return { problem: diff.message };
    const since = workspace.earlier.committed.has(path) ? 'commit' : 'opening';
    return { since, ...changesView(diff, workspace.project, (each) => workspace.uriOf(each)) };
  });
  connection.onNotification(COMMIT_CHANGED_NOTIFICATION, () => {
    effects.forgetCommits();
    refresh();
  });
  documents.onDidChangeSettings(refresh);
  return { codeLensProvider: {} };
};
