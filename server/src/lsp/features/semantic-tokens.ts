import * as lsp from 'vscode-languageserver/node';
import { colouredNames, type NameKind } from '../../index';
import type { Feature } from '../feature';
import { openSource, spanOfRange } from './places';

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
  async function tokensOf({
    textDocument,
    range,
  }: {
    textDocument: lsp.TextDocumentIdentifier;
    range?: lsp.Range;
  }): Promise<lsp.SemanticTokens> {
    const isStale = workspace.staleness(textDocument.uri);
    const task = workspace.version(textDocument.uri)?.analysis();
    const diagnostics = (task && (await scheduler.run(task, { priority: 'requested', isStale })))?.diagnostics ?? [];
    // An empty answer would take the colours away until the next one.
    if (isStale())
      throw new lsp.ResponseError(lsp.LSPErrorCodes.ContentModified, 'The document has changed.');
    const source = openSource(workspace, textDocument);
    if (!source) return { data: [] };
    const { text, lines } = source.file;
    const builder = new lsp.SemanticTokensBuilder();
    for (const name of colouredNames(
      source,
      diagnostics,
      range ? spanOfRange(source, range) : { start: 0, end: text.length },
    )) {
      const { line, character } = lines.positionAt(name.start);
      const modifiers =
        Number(name.isDeclaration) | (Number(name.isBuiltIn) << 1) | (Number(name.isUnused) << 2);
      builder.push(
        line,
        character,
        name.end - name.start,
        legend.tokenTypes.indexOf(TYPES[name.kind]),
        modifiers,
      );
    }
    return { data: builder.build().data };
  }
  connection.languages.semanticTokens.on(tokensOf);
  connection.languages.semanticTokens.onRange(tokensOf);
  return { semanticTokensProvider: { legend, full: true, range: true } };
};
