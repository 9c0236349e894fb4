import type * as lsp from 'vscode-languageserver/node';
import { CodeActionTriggerKind } from 'vscode-languageserver/node';
import { checkFile, menuText, offerFixes, type QuickFix } from '../../index';
import type { LineIndex } from '../../text/line-index';
import { markRemovals, REMOVE_MARK_COMMAND, removeMark } from '../byte-order-mark';
import type { Feature } from '../feature';
import { textEdits, workspaceEdit } from './places';

const REFACTORINGS: readonly QuickFix['kind'][] = ['refactor.extract', 'refactor.inline'];
const KINDS: readonly QuickFix['kind'][] = ['quickfix', ...REFACTORINGS];
/** An editor asks at every move of the cursor, for its light bulb, and a refactoring compiles the grammar again. */
const MAX_LENGTH_FOR_AUTOMATIC_REFACTORINGS = 50_000;

export const codeActionsFeature: Feature = (feature) => {
  const { connection, client, workspace, scheduler } = feature;
  connection.onExecuteCommand(({ command, arguments: [uri] = [] }) => {
    return command === REMOVE_MARK_COMMAND ? removeMark(feature, uri) : undefined;
  });
  connection.onCodeAction(async ({ textDocument: { uri }, range, context }, cancellation) => {
    const isWanted = (kind: string) =>
      context.only?.some((only) => `${kind}.`.startsWith(only && `${only}.`)) ?? true;
    if (!KINDS.some(isWanted)) return [];
    const document = workspace.document(uri);
    const lines = workspace.version(uri)?.file.lines;
    if (!document || !lines) return [];
    const isAutomatic = context.triggerKind === CodeActionTriggerKind.Automatic;
    const span = lines.spanOf(range);
    const withRefactorings =
      REFACTORINGS.some(isWanted) &&
      !(isAutomatic && document.text.length > MAX_LENGTH_FOR_AUTOMATIC_REFACTORINGS);
    const { project } = workspace;
    function* findFixes(path: string) {
      const latest = workspace.checks.latest(path);
      const isCurrent = latest?.analysis.version === project.version(path);
      const listed = isCurrent ? latest : yield* checkFile(project, path);
      return yield* offerFixes(project, path, span, withRefactorings, listed);
    }
    const fixes = await scheduler.run(findFixes(document.path), {
      isStale: workspace.staleness(uri, cancellation),
      ...(isAutomatic ? { priority: 'idle' } : { priority: 'requested', title: 'Legwork: trying fixes' }),
    });
    const editOf = ({ partner, edits }: QuickFix) => {
      const target = partner ? workspace.uriOf(partner.path) : uri;
      const textDocument = { uri: target, version: workspace.document(target)?.version ?? null };
      return workspaceEdit(client, [{ textDocument, edits: textEdits(partner?.lines ?? lines, edits) }]);
    };
    const showsDisabled = client.textDocument?.codeAction?.disabledSupport;
    const actions = (fixes ?? [])
      .filter(({ kind, failure }) => isWanted(kind) && (!failure || showsDisabled))
      .filter(({ partner }) => !partner || project.files.get(partner.path)?.text === partner.text)
      .map((fix): lsp.CodeAction => ({
        title: menuText(fix),
        kind: fix.kind,
        diagnostics: context.diagnostics.filter((shown) => answers(fix, shown, lines)),
        ...(fix.isPreferred && { isPreferred: true }),
        ...(fix.failure ? { disabled: { reason: fix.failure.message } } : { edit: editOf(fix) }),
      }));
    return isWanted('quickfix') ? [...markRemovals(feature, uri, context.diagnostics), ...actions] : actions;
  });
  // A client without literals takes only commands, which cannot carry an edit.
  const takesLiterals = client.textDocument?.codeAction?.codeActionLiteralSupport;
  return takesLiterals
    ? {
        codeActionProvider: { codeActionKinds: [...KINDS] },
        executeCommandProvider: { commands: [REMOVE_MARK_COMMAND] },
      }
    : {};
};

function answers({ diagnostics }: QuickFix, shown: lsp.Diagnostic, lines: LineIndex): boolean {
  return diagnostics.some(
    ({ code, span }) => code === shown.code && span.start === lines.offsetAt(shown.range.start),
  );
}
