import { TextDocument } from 'vscode-languageserver-textdocument';
import { Emitter, TextDocuments, type Connection } from 'vscode-languageserver/node';
import { URI } from 'vscode-uri';
import type { Workspace } from '../service/workspace';

/** Applies the editor's edits to the workspace. Each event carries a URI, and fires after the workspace has changed. */
export class DocumentSync {
  private readonly changed = new Emitter<string>();
  private readonly closed = new Emitter<string>();

  /** Also fires when a document is opened. */
  readonly onDidChange = this.changed.event;
  readonly onDidClose = this.closed.event;

  constructor(connection: Connection, workspace: Workspace) {
    const documents = new TextDocuments(TextDocument);
    documents.onDidChangeContent(({ document }) => {
      const { uri, languageId, version } = document;
      workspace.update({ uri, path: pathOf(uri), languageId, version, text: document.getText() });
      this.changed.fire(uri);
    });
    documents.onDidClose(({ document: { uri } }) => {
      workspace.close(uri);
      this.closed.fire(uri);
    });
    documents.listen(connection);
  }
}

function pathOf(uri: string): string {
  const parsed = URI.parse(uri);
  return parsed.scheme === 'file' ? parsed.fsPath : parsed.path;
}
