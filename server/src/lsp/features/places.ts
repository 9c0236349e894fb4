import * as lsp from 'vscode-languageserver/node';
import { URI } from 'vscode-uri';
import { sourceOf, type Location, type OutlineItem, type Source } from '../../workspace/sources';
import type { Workspace } from '../documents';
import type { Span } from '../../text/span';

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

export function spanOfRange({ file: { lines } }: Source, { start, end }: lsp.Range): Span {
  return { start: lines.offsetAt(start), end: lines.offsetAt(end) };
}

/** An open document keeps the URI that the editor gave it. */
export function uriOf(workspace: Workspace, path: string): string {
  return workspace.documents().find((document) => document.path === path)?.uri ?? URI.file(path).toString();
}

export function locationOf(workspace: Workspace, { source, span }: Location): lsp.Location {
  return { uri: uriOf(workspace, source.path), range: source.file.lines.rangeOf(span) };
}
