import type * as lsp from 'vscode-languageserver/node';
import { CodeActionTriggerKind } from 'vscode-languageserver/node';
import type { Analysis } from '../../analysis/analysis';
import { fixesAt } from '../../features/fixes/fixes';
import { breaksLexer, menuText, type QuickFix } from '../../features/fixes/quick-fix';
import { refactoringsAt } from '../../features/fixes/refactorings';
import type { OpenDocument } from '../documents';
import type { LineIndex } from '../../text/line-index';
import type { Task } from '../../text/task';
import { compiled, stalenessOf } from '../compiled';
import type { Feature } from '../feature';
import { withProgress } from '../progress';
import { runInSlices } from '../slices';
import { compiledUnhurriedly } from '../unhurried';

const REFACTORINGS: readonly QuickFix['kind'][] = ['refactor.extract', 'refactor.inline'];
const KINDS: readonly QuickFix['kind'][] = ['quickfix', ...REFACTORINGS];
/** An editor asks at every move of the cursor, for its light bulb, and a refactoring compiles the grammar again. */
const MAX_LENGTH_FOR_AUTOMATIC_REFACTORINGS = 50_000;

export const codeActionsFeature: Feature = ({ connection, client, workspace }) => {
  connection.onCodeAction(async ({ textDocument: { uri }, range, context }, cancellation) => {
    const isWanted = (kind: string) =>
      context.only?.some((only) => `${kind}.`.startsWith(only && `${only}.`)) ?? true;
    if (!KINDS.some(isWanted)) return [];
    const isStale = stalenessOf(workspace, uri, cancellation);
    const isUnasked = context.triggerKind === CodeActionTriggerKind.Automatic;
    const document = workspace.document(uri);
    const analysis = await (isUnasked ? compiledUnhurriedly : compiled)(workspace, uri, isStale);
    if (!document || !analysis) return [];
    const { lines } = analysis.file;
    const span = { start: lines.offsetAt(range.start), end: lines.offsetAt(range.end) };
    const options = workspace.project.optionsFor(document.path);
    const wantsRefactorings =
      REFACTORINGS.some(isWanted) &&
      !(isUnasked && document.text.length > MAX_LENGTH_FOR_AUTOMATIC_REFACTORINGS);
    function* offers(of: Analysis): Task<QuickFix[]> {
      return [
        ...(yield* fixesAt(of, span, options)),
        ...(wantsRefactorings ? yield* refactoringsAt(of, span, options) : []),
      ];
    }
    const trying = runInSlices(offers(analysis), isStale);
    const fixes = await (isUnasked ? trying : withProgress(connection, 'Legwork: trying fixes', trying));
    const isNeededByPartner = (fix: QuickFix) =>
      fix.removedToken !== undefined &&
      workspace
        .check(uri)
        ?.partners.some(({ path }) => breaksLexer(fix, workspace.project.files.get(path)?.text ?? ''));
    const showsDisabled = client.textDocument?.codeAction?.disabledSupport;
    return (fixes ?? [])
      .filter(({ kind, failure }) => isWanted(kind) && (!failure || showsDisabled))
      .filter((fix) => !isNeededByPartner(fix))
      .map((fix): lsp.CodeAction => ({
        title: menuText(fix),
        kind: fix.kind,
        diagnostics: context.diagnostics.filter((shown) => answers(fix, shown, lines)),
        ...(fix.isPreferred && { isPreferred: true }),
        ...(fix.failure
          ? { disabled: { reason: fix.failure.message } }
          : { edit: workspaceEdit(fix, document, lines, client) }),
      }));
  });
  // A client without literals takes only commands, which cannot carry an edit.
  const takesLiterals = client.textDocument?.codeAction?.codeActionLiteralSupport;
  return takesLiterals ? { codeActionProvider: { codeActionKinds: [...KINDS] } } : {};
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
