import * as lsp from 'vscode-languageserver/node';
import { colouredNames, type NameKind } from '../../index';
import { visitEach, type Task } from '../../text/task';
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
  function* encodeTokens(textDocument: lsp.TextDocumentIdentifier, range?: lsp.Range): Task<number[]> {
    const version = workspace.version(textDocument.uri);
    if (!version) return [];
    const { diagnostics } = yield* version.analysis();
    yield* version.index();
    const source = openSource(workspace, textDocument);
    if (!source) return [];
    const { text, lines } = source.file;
    const builder = new lsp.SemanticTokensBuilder();
    const span = range ? lines.spanOf(range) : { start: 0, end: text.length };
    yield;
    yield* visitEach(colouredNames(source, diagnostics, span), (name) => {
      const { line, character } = lines.positionAt(name.start);
      const modifiers =
        Number(name.isDeclaration) | (Number(name.isBuiltIn) << 1) | (Number(name.isUnused) << 2);
      const type = legend.tokenTypes.indexOf(TYPES[name.kind]);
      builder.push(line, character, name.end - name.start, type, modifiers);
    });
    return builder.build().data;
  }
  async function tokensOf(
    textDocument: lsp.TextDocumentIdentifier,
    range?: lsp.Range,
  ): Promise<lsp.SemanticTokens> {
    const isStale = workspace.staleness(textDocument.uri);
    const data = await scheduler.run(encodeTokens(textDocument, range), { priority: 'requested', isStale });
    // An empty answer would take the colours away until the next one.
    if (isStale())
      throw new lsp.ResponseError(lsp.LSPErrorCodes.ContentModified, 'The document has changed.');
    return { data: data ?? [] };
  }
  connection.languages.semanticTokens.on(({ textDocument }) => tokensOf(textDocument));
  connection.languages.semanticTokens.onRange(({ textDocument, range }) => tokensOf(textDocument, range));
  return { semanticTokensProvider: { legend, full: true, range: true } };
};
