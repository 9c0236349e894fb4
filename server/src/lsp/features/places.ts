import * as lsp from 'vscode-languageserver/node';
import { sourceOf, type Location, type OutlineItem, type Source } from '../../index';
import type { Span } from '../../text/span';
import type { Task } from '../../text/task';
import type { Workspace } from '../editor-workspace';
import type { FeatureContext } from '../feature';

/** Only kinds of the protocol's first version, which every client knows. */
const SYMBOL_KINDS: Record<OutlineItem['kind'], lsp.SymbolKind> = {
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

export function symbolKind(kind: OutlineItem['kind']): lsp.SymbolKind {
  return SYMBOL_KINDS[kind];
}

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

export function spanOfRange({ file: { lines } }: Source, { start, end }: lsp.Range): Span {
  return { start: lines.offsetAt(start), end: lines.offsetAt(end) };
}

export function locationOf(workspace: Workspace, { source, span }: Location): lsp.Location {
  return { uri: workspace.uriOf(source.path), range: source.file.lines.rangeOf(span) };
}
