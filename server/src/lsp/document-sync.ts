import { TextDocument } from 'vscode-languageserver-textdocument';
import { Emitter, TextDocuments, type Connection } from 'vscode-languageserver/node';
import { URI } from 'vscode-uri';
import type { Workspace } from './documents';

/** Applies the editor's edits to the workspace. Each event carries a URI, and fires after the workspace has changed. */
export class DocumentSync {
  private readonly changed = new Emitter<string>();
  private readonly closed = new Emitter<string>();
  private readonly saved = new Emitter<string>();
  private readonly surroundingsChanged = new Emitter<undefined>();

  /** Also fires when a document is opened. */
  readonly onDidChange = this.changed.event;
  readonly onDidClose = this.closed.event;
  readonly onDidSave = this.saved.event;
  /** A setting or a file on the disk has changed, which may concern any document. */
  readonly onDidChangeSurroundings = this.surroundingsChanged.event;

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
    documents.onDidSave(({ document }) => this.saved.fire(document.uri));
    documents.listen(connection);
  }

  touchSurroundings(): void {
    this.surroundingsChanged.fire(undefined);
  }
}

/** Any other document goes by its URI, so that it is taken for no file on the disk. */
export function pathOf(uri: string): string {
  const parsed = URI.parse(uri);
  return parsed.scheme === 'file' ? parsed.fsPath : `${parsed.with({ path: '' }).toString()}${parsed.path}`;
}
