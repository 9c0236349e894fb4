import * as vscode from 'vscode';
import { State, type LanguageClient } from 'vscode-languageclient/node';
import { SHOW_CHANGES_COMMAND } from '../../../server/src/protocol/changes';
import {
  EXAMPLE_COMMAND,
  PREVIEW_CHANGED_NOTIFICATION,
  unpackExample,
} from '../../../server/src/protocol/preview';
import { shareCommits } from '../commits';
import { registerFileCommand } from '../file-command';
import { fileName } from '../labels';
import { isGrammarOrLexer } from '../languages';
import { PreviewPanel } from './preview-panel';
import { SampleStore } from './sample-store';

const VIEW_TYPE = 'legwork.preview';

/** Keeps one preview panel for each file, and brings them back after a reload. */
export function showPreviews(client: LanguageClient, context: vscode.ExtensionContext): vscode.Disposable {
  const store = new SampleStore(context.workspaceState);
  const previews = new Map<string, PreviewPanel>();

  function adopt(uri: vscode.Uri, panel: vscode.WebviewPanel): PreviewPanel {
    const preview = new PreviewPanel(uri, panel, client, context.extensionUri, store);
    previews.set(uri.toString(), preview);
    panel.onDidDispose(() => previews.delete(uri.toString()));
    return preview;
  }

  function open(uri: vscode.Uri, viewColumn = vscode.ViewColumn.Beside): PreviewPanel {
    const known = previews.get(uri.toString());
    known?.panel.reveal();
    // A hidden page keeps its undo history and its place in the steps.
    const options = { retainContextWhenHidden: true };
    const title = `Preview ${fileName(uri)}`;
    return known ?? adopt(uri, vscode.window.createWebviewPanel(VIEW_TYPE, title, viewColumn, options));
  }

  function followRename(from: vscode.Uri, to: vscode.Uri): void {
    const moved = [...previews.values()]
      .filter(({ uri }) => uri.path === from.path || uri.path.startsWith(`${from.path}/`))
      .map(({ uri, panel }) => ({
        path: to.path + uri.path.slice(from.path.length),
        panel,
        at: panel.viewColumn,
      }));
    for (const { panel } of moved) panel.dispose();
    store.move(from, to);
    for (const { path, at } of moved) open(to.with({ path }), at);
  }

  return vscode.Disposable.from(
    registerFileCommand('legwork.openPreview', isGrammarOrLexer, (uri) => void open(uri)),
    vscode.commands.registerCommand('legwork.previewFromRule', async () => {
      const editor = vscode.window.activeTextEditor;
      const isStarted =
        editor &&
        isGrammarOrLexer(editor.document) &&
        (await open(editor.document.uri).startAt(editor.selection.active));
      if (!isStarted)
        void vscode.window.showInformationMessage('Put the cursor in a rule of a grammar first.');
    }),
    registerFileCommand(SHOW_CHANGES_COMMAND, isGrammarOrLexer, (uri, key) =>
      open(uri).showChanges(typeof key === 'string' ? key : undefined),
    ),
    shareCommits(client, () => previews.forEach((preview) => preview.onGrammarChanged())),
    vscode.commands.registerCommand(EXAMPLE_COMMAND, async (packed: string) => {
      const { uri, terminals } = unpackExample(packed);
      await open(vscode.Uri.parse(uri)).showExample(terminals);
    }),
    vscode.window.registerWebviewPanelSerializer(VIEW_TYPE, {
      async deserializeWebviewPanel(panel, state?: { uri?: unknown }) {
        if (typeof state?.uri !== 'string' || previews.has(state.uri)) panel.dispose();
        else adopt(vscode.Uri.parse(state.uri), panel);
      },
    }),
    vscode.window.onDidChangeTextEditorSelection((event) => {
      if (isGrammarOrLexer(event.textEditor.document))
        previews.forEach((preview) => void preview.onCursor(event));
    }),
    vscode.workspace.onDidRenameFiles(({ files }) =>
      files.forEach(({ oldUri, newUri }) => followRename(oldUri, newUri)),
    ),
    client.onNotification(PREVIEW_CHANGED_NOTIFICATION, ({ uri }: { uri: string }) =>
      previews.get(uri)?.onGrammarChanged(),
    ),
    // A server that was started again knows no sample.
    client.onDidChangeState(({ newState }) => {
      if (newState === State.Running) previews.forEach((preview) => void preview.load());
    }),
  );
}
