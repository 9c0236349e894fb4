import * as lsp from 'vscode-languageserver/node';
import {
  sourceOf,
  sourceOfVersion,
  type Location,
  type OutlineItem,
  type Source,
  type Version,
} from '../../index';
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

/** Like `atPosition`, for an answer that may take long. An edit drops it. */
export function taskAtPosition<Params extends lsp.TextDocumentPositionParams, Result>(
  { workspace, scheduler }: FeatureContext,
  answer: (source: Source, offset: number, params: Params) => Task<Result | undefined>,
): (params: Params, cancellation: lsp.CancellationToken) => Promise<Result | null> {
  return async (params, cancellation) => {
    const isStale = workspace.staleness(params.textDocument.uri, cancellation);
    const task = withSource(workspace, params.textDocument, (source) =>
      answer(source, source.file.lines.offsetAt(params.position), params),
    );
    return (task && (await scheduler.run(task, { priority: 'interactive', isStale }))) ?? null;
  };
}

/**
 * Turns a function of a file into the handler of a request that editors send by themselves after each edit. It waits
 * for that edit's check, and answers for the text at the time of the request.
 */
export function taskOnFile<Params extends { textDocument: lsp.TextDocumentIdentifier }, Result>(
  { workspace, scheduler }: FeatureContext,
  answer: (source: Source, params: Params) => Task<Result>,
): (params: Params, cancellation: lsp.CancellationToken) => Promise<Result | null> {
  return async (params, cancellation) => {
    const task = withSource(workspace, params.textDocument, (source) => answer(source, params));
    const isStale = () => cancellation.isCancellationRequested;
    return (task && (await scheduler.run(task, { priority: 'requested', isStale }))) ?? null;
  };
}

/** Takes the document's version now, and builds its index with pauses. */
function withSource<Result>(
  workspace: Workspace,
  { uri }: lsp.TextDocumentIdentifier,
  answer: (source: Source) => Task<Result>,
): Task<Result | undefined> | undefined {
  function* run(path: string, version: Version): Task<Result | undefined> {
    yield* version.index();
    yield;
    const source = sourceOfVersion(path, version);
    return source && (yield* answer(source));
  }
  const [document, version] = [workspace.document(uri), workspace.version(uri)];
  return document && version && run(document.path, version);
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
