import * as lsp from 'vscode-languageserver/node';
import { sourceOf, type Location, type OutlineItem, type Source } from '../../index';
import type { TextEdit } from '../../text/edit';
import { LineIndex } from '../../text/line-index';
import type { Task } from '../../text/task';
import type { Workspace } from '../editor-workspace';
import type { FeatureContext } from '../feature';

/** Only kinds of the protocol's first version, which every client knows. */
export const SYMBOL_KINDS: Record<OutlineItem['kind'], lsp.SymbolKind> = {
  token: lsp.SymbolKind.Constant,
  'token-class': lsp.SymbolKind.Enum,
  nonterminal: lsp.SymbolKind.Function,
  label: lsp.SymbolKind.Variable,
  type: lsp.SymbolKind.Field,
  definition: lsp.SymbolKind.Variable,
  mode: lsp.SymbolKind.Namespace,
  rule: lsp.SymbolKind.Method,
  group: lsp.SymbolKind.Module,
};

export function openSource(workspace: Workspace, { uri }: lsp.TextDocumentIdentifier): Source | undefined {
  const document = workspace.document(uri);
  return document && sourceOf(workspace.project, document.path);
}

/** Turns a function of a file and an offset into the handler of a request. */
export function atPosition<Params extends lsp.TextDocumentPositionParams, Result>(
  workspace: Workspace,
  answer: (source: Source, offset: number, params: Params) => Result | undefined,
): (params: Params) => Result | null {
  return (params) => {
    const source = openSource(workspace, params.textDocument);
    return (source && answer(source, source.file.lines.offsetAt(params.position), params)) ?? null;
  };
}

/** Like `atPosition`, for an answer that may have to wait for a lexer's automata. */
export function taskAtPosition<Params extends lsp.TextDocumentPositionParams, Result>(
  { workspace, scheduler }: FeatureContext,
  answer: (source: Source, offset: number, params: Params) => Task<Result | undefined>,
): (params: Params, cancellation: lsp.CancellationToken) => Promise<Result | null> {
  return async (params, cancellation) => {
    const task = atPosition(workspace, answer)(params);
    const isStale = workspace.staleness(params.textDocument.uri, cancellation);
    return (task && (await scheduler.run(task, { priority: 'interactive', isStale }))) ?? null;
  };
}

export function textEdits(lines: LineIndex, edits: readonly TextEdit[]): lsp.TextEdit[] {
  return edits.map(({ span, text }) => ({ range: lines.rangeOf(span), newText: text }));
}

/** With versions where the editor takes them, so that it refuses an edit to text that has changed. */
export function workspaceEdit(
  client: lsp.ClientCapabilities,
  changes: (lsp.TextDocumentEdit & { edits: lsp.TextEdit[] })[],
): lsp.WorkspaceEdit {
  return client.workspace?.workspaceEdit?.documentChanges
    ? { documentChanges: changes }
    : { changes: Object.fromEntries(changes.map(({ textDocument, edits }) => [textDocument.uri, edits])) };
}

export function locationOf(workspace: Workspace, { source, span }: Location): lsp.Location {
  return { uri: workspace.uriOf(source.path), range: source.file.lines.rangeOf(span) };
}
