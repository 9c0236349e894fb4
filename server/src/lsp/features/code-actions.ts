import type * as lsp from 'vscode-languageserver/node';
import { fixesAt } from '../../service/fixes/fixes';
import { menuText, type QuickFix } from '../../service/fixes/quick-fix';
import { settingsFor } from '../../service/pairing/settings';
import type { OpenDocument } from '../../service/workspace';
import type { LineIndex } from '../../text/line-index';
import type { Feature } from '../feature';
import { runInSlices } from '../slices';

const KINDS: readonly QuickFix['kind'][] = ['quickfix'];

export const codeActionsFeature: Feature = ({ connection, client, workspace }) => {
  connection.onCodeAction(async ({ textDocument: { uri }, range, context }, cancellation) => {
    const isWanted = (kind: string) =>
      context.only?.some((only) => `${kind}.`.startsWith(only && `${only}.`)) ?? true;
    if (!KINDS.some(isWanted)) return [];
    const [document, analysis] = [workspace.document(uri), workspace.analysis(uri)];
    if (!document || !analysis) return [];
    const { lines } = analysis.file;
    const span = { start: lines.offsetAt(range.start), end: lines.offsetAt(range.end) };
    const fixes = await runInSlices(
      fixesAt(analysis, span, settingsFor(workspace.project.settings, document.path)),
      () => cancellation.isCancellationRequested || workspace.document(uri) !== document,
    );
    return (fixes ?? [])
      .filter(({ kind }) => isWanted(kind))
      .map((fix): lsp.CodeAction => ({
        title: menuText(fix),
        kind: fix.kind,
        diagnostics: context.diagnostics.filter((shown) => answers(fix, shown, lines)),
        edit: workspaceEdit(fix, document, lines, client),
      }));
  });
  return { codeActionProvider: { codeActionKinds: [...KINDS] } };
};

function answers({ diagnostics }: QuickFix, shown: lsp.Diagnostic, lines: LineIndex): boolean {
  return diagnostics.some(
    ({ code, span }) => code === shown.code && span.start === lines.offsetAt(shown.range.start),
  );
}

/** With the version where the editor takes one, so that it refuses an edit to text that has changed. */
function workspaceEdit(
  fix: QuickFix,
  { uri, version }: OpenDocument,
  lines: LineIndex,
  client: lsp.ClientCapabilities,
): lsp.WorkspaceEdit {
  const edits = fix.edits.map(({ span, text }) => ({ range: lines.rangeOf(span), newText: text }));
  return client.workspace?.workspaceEdit?.documentChanges
    ? { documentChanges: [{ textDocument: { uri, version }, edits }] }
    : { changes: { [uri]: edits } };
}
