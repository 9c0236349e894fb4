import * as lsp from 'vscode-languageserver/node';
import { prepareRename, rename } from '../../index';
import { isFailure, type Failure } from '../../text/failure';
import type { Feature } from '../feature';
import { atPosition, textEdits, workspaceEdit } from './places';

export const renameFeature: Feature = ({ connection, client, workspace }) => {
  connection.onPrepareRename(
    atPosition(workspace, (source, offset) => {
      const found = prepareRename(workspace.project, source, offset);
      if (isFailure(found)) return responseError(found);
      return { range: source.file.lines.rangeOf(found.span), placeholder: found.name };
    }),
  );
  connection.onRenameRequest(
    atPosition(workspace, (source, offset, { newName }: lsp.RenameParams) => {
      const renamed = rename(workspace.project, source, offset, newName.trim());
      if (isFailure(renamed)) return responseError(renamed);
      const changes = renamed.map(({ source: { path, file }, edits }) => {
        const uri = workspace.uriOf(path);
        const version = workspace.document(uri)?.version ?? null;
        return { textDocument: { uri, version }, edits: textEdits(file.lines, edits) };
      });
      return workspaceEdit(client, changes);
    }),
  );
  return { renameProvider: client.textDocument?.rename?.prepareSupport ? { prepareProvider: true } : true };
};

function responseError({ message }: Failure): lsp.ResponseError<void> {
  return new lsp.ResponseError(lsp.LSPErrorCodes.RequestFailed, message);
}
