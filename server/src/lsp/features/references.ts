import * as lsp from 'vscode-languageserver/node';
import { findReferences, highlightsAt } from '../../index';
import type { Feature } from '../feature';
import { atPosition, locationOf, taskAtPosition } from './places';

export const referencesFeature: Feature = (context) => {
  const { connection, workspace } = context;
  const { project } = workspace;
  connection.onReferences(
    taskAtPosition(context, function* (source, offset, params: lsp.ReferenceParams) {
      const found = yield* findReferences(
        project,
        source,
        offset,
        params.context?.includeDeclaration ?? true,
      );
      return found.map((location) => locationOf(workspace, location));
    }),
  );
  connection.onDocumentHighlight(
    atPosition(workspace, (source, offset) =>
      highlightsAt(project, source, offset).map(({ span, isDefinition }) => ({
        range: source.file.lines.rangeOf(span),
        kind: isDefinition ? lsp.DocumentHighlightKind.Write : lsp.DocumentHighlightKind.Read,
      })),
    ),
  );
  return { referencesProvider: true, documentHighlightProvider: true };
};
