import { ErrorCodes, LSPErrorCodes, ResponseError } from 'vscode-languageserver/node';
import {
  PREVIEW_CHANGED_NOTIFICATION,
  PREVIEW_CLOSED_NOTIFICATION,
  PREVIEW_REQUEST,
  type PreviewParameters,
} from '../../protocol/preview';
import { reportFault } from '../faults';
import type { Feature } from '../feature';
import { PreviewSession } from '../preview-session';

export const previewFeature: Feature = ({ connection, workspace, documents, scheduler, consents }) => {
  const sessions = new Map<string, PreviewSession>();

  function sessionOf(uri: string): PreviewSession {
    const onChange = () =>
      connection.sendNotification(PREVIEW_CHANGED_NOTIFICATION, { uri }).catch(reportFault);
    const session = sessions.get(uri) ?? new PreviewSession(workspace, scheduler, consents, uri, onChange);
    sessions.set(uri, session);
    return session;
  }

  connection.onRequest(PREVIEW_REQUEST, async ({ uri, query, argument }: PreviewParameters, cancellation) => {
    const session = sessionOf(uri);
    if (query === 'setSample' || query === 'editSample') return session.change(query, argument as never);
    if (!session.canAnswer(query))
      throw new ResponseError(ErrorCodes.InvalidParams, `There is no query ${query}.`);
    const answer = await session.ask(query, argument as never, () => cancellation.isCancellationRequested);
    if (!answer) throw new ResponseError(LSPErrorCodes.RequestCancelled, 'The work was dropped.');
    return answer.result;
  });
  connection.onNotification(PREVIEW_CLOSED_NOTIFICATION, ({ uri }: { uri: string }) => {
    sessions.get(uri)?.close();
    sessions.delete(uri);
  });
  for (const onEvent of [
    documents.onDidChange,
    documents.onDidClose,
    documents.onDidChangeSettings,
    documents.onDidChangeDisk,
    consents.onDidChange,
  ])
    onEvent(() => sessions.forEach((session) => session.refreshSoon()));
  return {};
};
