import * as lsp from 'vscode-languageserver/node';
import { prepareRename, rename, RenameRefused } from '../../features/navigation/rename';
import type { Feature } from '../feature';
import { atPosition, uriOf } from './places';

export const renameFeature: Feature = ({ connection, client, workspace }) => {
  connection.onPrepareRename(
    atPosition(workspace, (source, offset) =>
      orRefusal(() => {
        const { span, name } = prepareRename(workspace.project, source, offset);
        return { range: source.file.lines.rangeOf(span), placeholder: name };
      }),
    ),
  );
  connection.onRenameRequest(
    atPosition(workspace, (source, offset, { newName }: lsp.RenameParams) =>
      orRefusal((): lsp.WorkspaceEdit => {
        const changes = rename(workspace.project, source, offset, newName.trim()).map(
          ({ source: { path, file }, edits }) => {
            const uri = uriOf(workspace, path);
            return {
              textDocument: { uri, version: workspace.document(uri)?.version ?? null },
              edits: edits.map(({ span, text }) => ({ range: file.lines.rangeOf(span), newText: text })),
            };
          },
        );
        return client.workspace?.workspaceEdit?.documentChanges
          ? { documentChanges: changes }
          : {
              changes: Object.fromEntries(
                changes.map(({ textDocument, edits }) => [textDocument.uri, edits]),
              ),
            };
      }),
    ),
  );
  return { renameProvider: client.textDocument?.rename?.prepareSupport ? { prepareProvider: true } : true };
};

function orRefusal<Result>(answer: () => Result): Result | lsp.ResponseError<void> {
  try {
    return answer();
  } catch (error) {
    if (!(error instanceof RenameRefused)) throw error;
    return new lsp.ResponseError(lsp.LSPErrorCodes.RequestFailed, error.message);
  }
}
