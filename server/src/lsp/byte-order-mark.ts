import type * as lsp from 'vscode-languageserver/node';
import { MessageType, ShowMessageNotification } from 'vscode-languageserver/node';
import type { FeatureContext } from './feature';
import { workspaceEdit } from './features/places';

export const REMOVE_MARK_COMMAND = 'legwork.removeByteOrderMark';
const MARK = '\ufeff';

/** Most editors keep the mark out of the text, where no edit can reach it. A command then changes the saved file. */
export function markRemovals(
  { client, workspace }: FeatureContext,
  uri: string,
  shown: readonly lsp.Diagnostic[],
): lsp.CodeAction[] {
  const diagnostics = shown.filter(({ code }) => code === 'file-encoding');
  const [document, saved] = [workspace.document(uri), workspace.version(uri)?.file.saved];
  if (!document || diagnostics.length === 0) return [];
  const title = 'Remove the byte-order mark';
  const action = { title, kind: 'quickfix', diagnostics, isPreferred: true };
  if (document.text.startsWith(MARK)) {
    const edits = [
      { range: { start: { line: 0, character: 0 }, end: { line: 0, character: 1 } }, newText: '' },
    ];
    return [
      {
        ...action,
        edit: workspaceEdit(client, [{ textDocument: { uri, version: document.version }, edits }]),
      },
    ];
  }
  const isMarked = saved?.hasByteOrderMark && saved.encoding === 'utf-8';
  return isMarked ? [{ ...action, command: { title, command: REMOVE_MARK_COMMAND, arguments: [uri] } }] : [];
}

export async function removeMark(
  { connection, workspace, savedFiles }: FeatureContext,
  uri: unknown,
): Promise<void> {
  const document = typeof uri === 'string' ? workspace.document(uri) : undefined;
  if (!document) return;
  const files = savedFiles.at(document.path);
  const text = files.readIfPresent(document.path);
  if (!text?.startsWith(MARK)) return;
  // Saving the edits would put the mark back.
  if (text.slice(1).replaceAll('\r', '') !== document.text.replaceAll('\r', ''))
    void connection.sendNotification(ShowMessageNotification.type, {
      type: MessageType.Warning,
      message: 'Save the file first, and then remove its byte-order mark.',
    });
  else await files.write(document.path, text.slice(1));
}
