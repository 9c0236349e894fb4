import * as lsp from 'vscode-languageserver/node';
import { highlightsAt, referencesAt } from '../../features/navigation/references';
import type { Feature } from '../feature';
import { atPosition, locationOf } from './places';

export const referencesFeature: Feature = ({ connection, workspace }) => {
  const { project } = workspace;
  connection.onReferences(
    atPosition(workspace, (source, offset, { context }: lsp.ReferenceParams) =>
      referencesAt(project, source, offset, context?.includeDeclaration ?? true).map((found) =>
        locationOf(workspace, found),
      ),
    ),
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
