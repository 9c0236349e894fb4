import { basename } from 'node:path';
import {
  MessageType,
  ShowMessageNotification,
  type CancellationToken,
  type Range,
  type TextEdit,
} from 'vscode-languageserver/node';
import { format } from '../../index';
import { isFailure } from '../../text/failure';
import type { Feature } from '../feature';
import { unlinked } from '../markup';
import { textEdits } from './places';

/** The editor's tab settings play no part, so that it agrees with `legwork format`. */
export const formattingFeature: Feature = ({ connection, workspace, scheduler }) => {
  async function edits(uri: string, cancellation: CancellationToken, range?: Range): Promise<TextEdit[]> {
    const [document, version] = [workspace.document(uri), workspace.version(uri)];
    if (!document || !version) return [];
    const { lines } = version.file;
    const selection = range && lines.spanOf(range);
    const isStale = workspace.staleness(uri, cancellation);
    const result = await scheduler.run(format(version, selection), { priority: 'interactive', isStale });
    if (!result) return [];
    if (!isFailure(result)) return textEdits(lines, result.edits);
    const message = unlinked(`${basename(document.path)} was not formatted. ${result.message}`);
    void connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Warning, message });
    return [];
  }
  connection.onDocumentFormatting(({ textDocument }, cancellation) => edits(textDocument.uri, cancellation));
  connection.onDocumentRangeFormatting(({ textDocument, range }, cancellation) =>
    edits(textDocument.uri, cancellation, range),
  );
  return { documentFormattingProvider: true, documentRangeFormattingProvider: true };
};
