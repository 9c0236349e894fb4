import * as vscode from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import { AUTOMATON_COMMAND, LISTING_COMMAND } from '../../../server/src/protocol/pictures';
import { registerFileCommand } from '../file-command';
import { isChecked } from '../languages';
import { linkConflicts } from './conflict-links';
import type { PageEvents, SavedPage } from './page-calls';
import { PicturePanel } from './picture-panel';
import { StateListings } from './state-listings';

const VIEW_TYPE = 'legwork.pictures';

/** One panel serves all files, since it follows the cursor from one to the next. */
export function showPictures(
  client: LanguageClient,
  { extensionUri }: vscode.ExtensionContext,
): vscode.Disposable {
  const listings = new StateListings(client);
  let pictures: PicturePanel | undefined;

  function adopt(panel: vscode.WebviewPanel, wanted: PageEvents['show']): void {
    pictures = new PicturePanel(panel, wanted, client, extensionUri);
    panel.onDidDispose(() => (pictures = undefined));
  }

  function show(wanted: PageEvents['show']): void {
    if (pictures) return pictures.show(wanted);
    const place = { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true };
    adopt(
      vscode.window.createWebviewPanel(VIEW_TYPE, 'Pictures', place, { retainContextWhenHidden: true }),
      wanted,
    );
  }

  function onChanged(uri?: string): void {
    pictures?.onChanged(uri);
    listings.onChanged(uri);
  }

  return vscode.Disposable.from(
    listings.register(),
    linkConflicts(client),
    command('legwork.openPictures', (uri) => show({ uri })),
    command(AUTOMATON_COMMAND, (uri, state) =>
      show({ uri, subject: { view: 'automaton', states: state === undefined ? undefined : [state] } }),
    ),
    command(LISTING_COMMAND, (uri, state) => listings.open(uri, state)),
    vscode.window.registerWebviewPanelSerializer(VIEW_TYPE, {
      async deserializeWebviewPanel(panel, saved?: Partial<SavedPage>) {
        if (typeof saved?.uri !== 'string' || pictures) panel.dispose();
        else adopt(panel, { uri: saved.uri, subject: saved.subject });
      },
    }),
    vscode.window.onDidChangeTextEditorSelection(({ textEditor, kind }) => {
      const byUser = kind !== undefined && kind !== vscode.TextEditorSelectionChangeKind.Command;
      if (isChecked(textEditor.document)) pictures?.onCursor(textEditor, byUser);
    }),
    vscode.window.onDidChangeActiveTextEditor((editor) => {
      if (editor && isChecked(editor.document)) pictures?.onCursor(editor, false);
    }),
    vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (contentChanges.length > 0 && isChecked(document)) onChanged(document.uri.toString());
    }),
    vscode.workspace.onDidChangeConfiguration(
      (event) => event.affectsConfiguration('legwork') && onChanged(),
    ),
  );
}

/** A command on a file and perhaps a state. */
function command(name: string, run: (uri: string, state?: number) => unknown): vscode.Disposable {
  return registerFileCommand(name, isChecked, (uri, state) =>
    run(uri.toString(), typeof state === 'number' ? state : undefined),
  );
}
