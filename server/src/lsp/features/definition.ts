import type * as lsp from 'vscode-languageserver/node';
import { jumpFrom, type Goal } from '../../features/navigation/definition';
import type { Feature } from '../feature';
import { atPosition, locationOf, uriOf } from './places';

export const definitionFeature: Feature = ({ connection, client, workspace }) => {
  const handler = (goal: Goal) =>
    atPosition(workspace, (source, offset): lsp.Location[] | lsp.LocationLink[] | undefined => {
      const jump = jumpFrom(workspace.project, source, offset, goal);
      if (!jump?.targets.length) return undefined;
      if (!client.textDocument?.[goal]?.linkSupport)
        return jump.targets.map((target) => locationOf(workspace, target));
      return jump.targets.map(({ source: { path, file }, span, whole }) => ({
        originSelectionRange: source.file.lines.rangeOf(jump.origin),
        targetUri: uriOf(workspace, path),
        targetRange: file.lines.rangeOf(whole),
        targetSelectionRange: file.lines.rangeOf(span),
      }));
    });
  connection.onDefinition(handler('definition'));
  connection.onDeclaration(handler('declaration'));
  connection.onImplementation(handler('implementation'));
  return { definitionProvider: true, declarationProvider: true, implementationProvider: true };
};
