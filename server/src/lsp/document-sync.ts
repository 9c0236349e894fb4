import { TextDocument } from 'vscode-languageserver-textdocument';
import { Emitter, TextDocuments, type Connection } from 'vscode-languageserver/node';
import type { Workspace } from './editor-workspace';
import { pathOf } from './uris';

/** Applies the editor's edits to the workspace. Each event carries a URI, and fires after the workspace has changed. */
export class DocumentSync {
  private readonly changed = new Emitter<string>();
  private readonly closed = new Emitter<string>();
  private readonly saved = new Emitter<string>();
  readonly settingsChanged = new Emitter<undefined>();
  /** Fired with the paths of files or folders that have changed on the disk, and that some result may rest on. */
  readonly diskChanged = new Emitter<readonly string[]>();

  /** Also fires when a document is opened. */
  readonly onDidChange = this.changed.event;
  readonly onDidClose = this.closed.event;
  readonly onDidSave = this.saved.event;
  readonly onDidChangeSettings = this.settingsChanged.event;
  readonly onDidChangeDisk = this.diskChanged.event;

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
}
