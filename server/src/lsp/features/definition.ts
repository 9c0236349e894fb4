import type * as lsp from 'vscode-languageserver/node';
import { jumpFrom, type Goal } from '../../index';
import type { Task } from '../../text/task';
import type { Feature } from '../feature';
import { locationOf, taskAtPosition } from './places';

export const definitionFeature: Feature = (context) => {
  const { connection, client, workspace } = context;
  const handler = (goal: Goal) =>
    taskAtPosition(context, function* (source, offset): Task<
      lsp.Location[] | lsp.LocationLink[] | undefined
    > {
      const jump = yield* jumpFrom(workspace.project, source, offset, goal);
      if (!jump?.targets.length) return undefined;
      if (!client.textDocument?.[goal]?.linkSupport)
        return jump.targets.map((target) => locationOf(workspace, target));
      return jump.targets.map(({ source: { path, file }, span, whole }) => ({
        originSelectionRange: source.file.lines.rangeOf(jump.origin),
        targetUri: workspace.uriOf(path),
        targetRange: file.lines.rangeOf(whole),
        targetSelectionRange: file.lines.rangeOf(span),
      }));
    });
  connection.onDefinition(handler('definition'));
  connection.onDeclaration(handler('declaration'));
  connection.onImplementation(handler('implementation'));
  return { definitionProvider: true, declarationProvider: true, implementationProvider: true };
};
