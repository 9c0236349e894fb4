import { basename } from 'node:path';
import { MessageType, ShowMessageNotification, type Range, type TextEdit } from 'vscode-languageserver/node';
import { format } from '../../features/format/format';
import { isFailure } from '../../text/failure';
import type { Feature } from '../feature';

/** The editor's tab settings play no part, so that it agrees with `legwork format`. */
export const formattingFeature: Feature = ({ connection, workspace }) => {
  function edits(uri: string, range?: Range): TextEdit[] {
    const [document, analysis] = [workspace.document(uri), workspace.analysis(uri)];
    if (!document || !analysis) return [];
    const { lines } = analysis.file;
    const selection = range && { start: lines.offsetAt(range.start), end: lines.offsetAt(range.end) };
    const result = format(analysis, workspace.project.optionsFor(document.path), selection);
    if (!isFailure(result))
      return result.edits.map(({ span, text }) => ({ range: lines.rangeOf(span), newText: text }));
    // VS Code makes a link of `[text](target)` in a message, and both parts could come from the file.
    const message = `${basename(document.path)} was not formatted. ${result.message}`.replaceAll('](', '] (');
    void connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Warning, message });
    return [];
  }
  connection.onDocumentFormatting(({ textDocument }) => edits(textDocument.uri));
  connection.onDocumentRangeFormatting(({ textDocument, range }) => edits(textDocument.uri, range));
  return { documentFormattingProvider: true, documentRangeFormattingProvider: true };
};
