import * as lsp from 'vscode-languageserver/node';
import { colouredNames, type NameKind } from '../../index';
import type { Feature } from '../feature';
import { openSource } from './places';

const TYPES: Record<NameKind, string> = {
  token: 'enumMember',
  'token-class': 'enum',
  nonterminal: 'function',
  label: 'parameter',
  type: 'type',
  definition: 'macro',
  mode: 'namespace',
};

export const semanticTokensFeature: Feature = ({ connection, workspace, scheduler }) => {
  const legend = {
    tokenTypes: Object.values(TYPES),
    tokenModifiers: ['declaration', 'defaultLibrary', 'unused'],
  };
  async function tokensOf(
    textDocument: lsp.TextDocumentIdentifier,
    range?: lsp.Range,
  ): Promise<lsp.SemanticTokens> {
    const isStale = workspace.staleness(textDocument.uri);
    const task = workspace.version(textDocument.uri)?.analysis();
    const diagnostics =
      (task && (await scheduler.run(task, { priority: 'requested', isStale })))?.diagnostics ?? [];
    // An empty answer would take the colours away until the next one.
    if (isStale())
      throw new lsp.ResponseError(lsp.LSPErrorCodes.ContentModified, 'The document has changed.');
    const source = openSource(workspace, textDocument);
    if (!source) return { data: [] };
    const { text, lines } = source.file;
    const builder = new lsp.SemanticTokensBuilder();
    const span = range ? lines.spanOf(range) : { start: 0, end: text.length };
    for (const name of colouredNames(source, diagnostics, span)) {
      const { line, character } = lines.positionAt(name.start);
      const modifiers =
        Number(name.isDeclaration) | (Number(name.isBuiltIn) << 1) | (Number(name.isUnused) << 2);
      const type = legend.tokenTypes.indexOf(TYPES[name.kind]);
      builder.push(line, character, name.end - name.start, type, modifiers);
    }
    return { data: builder.build().data };
  }
  connection.languages.semanticTokens.on(({ textDocument }) => tokensOf(textDocument));
  connection.languages.semanticTokens.onRange(({ textDocument, range }) => tokensOf(textDocument, range));
  return { semanticTokensProvider: { legend, full: true, range: true } };
};
