import * as lsp from 'vscode-languageserver/node';
import { findReferences, highlightsAt } from '../../index';
import { mapEach } from '../../text/task';
import type { Feature } from '../feature';
import { locationOf, taskAtPosition } from './places';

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
      return yield* mapEach(found, (location) => locationOf(workspace, location));
    }),
  );
  connection.onDocumentHighlight(
    taskAtPosition(context, (source, offset) =>
      mapEach(highlightsAt(project, source, offset), ({ span, isDefinition }) => ({
        range: source.file.lines.rangeOf(span),
        kind: isDefinition ? lsp.DocumentHighlightKind.Write : lsp.DocumentHighlightKind.Read,
      })),
    ),
  );
  return { referencesProvider: true, documentHighlightProvider: true };
};
