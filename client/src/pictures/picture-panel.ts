import * as vscode from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import { LISTING_COMMAND } from '../../../server/src/protocol/pictures';
import { fileName } from '../labels';
import { PanelHost } from '../panel-host';
import type { Handlers } from '../panel-messages';
import { isSaved } from '../paths';
import { RuleMarker } from '../preview/rule-marker';
import { refuseToReplace } from '../protected-files';
import { ask, EDIT_DELAY_MILLISECONDS } from './ask';
import type { PageCalls, PageEvents, Target } from './page-calls';

/** The extension's side of the panel. The page decides what is shown. */
export class PicturePanel {
  private readonly host: PanelHost<PageCalls, PageEvents>;
  private readonly marker: RuleMarker;
  private readonly cursors = new Map<string, vscode.Position>();
  /** The events that wait for the typing to pause. */
  private waiting: { changed?: boolean; cursor?: string } = {};
  private timer: NodeJS.Timeout | undefined;
  private isShowingSource = false;

  constructor(
    readonly panel: vscode.WebviewPanel,
    private shown: PageEvents['show'],
    private readonly client: LanguageClient,
    extensionUri: vscode.Uri,
  ) {
    this.marker = new RuleMarker(panel);
    this.host = new PanelHost(panel, extensionUri, 'pictures', this.handlers());
    this.noteCursors();
    panel.onDidChangeViewState(() => this.flush());
    panel.onDidDispose(() => clearTimeout(this.timer));
  }

  show(wanted: PageEvents['show']): void {
    this.shown = wanted;
    this.noteCursors();
    this.host.send('show', wanted);
    this.panel.reveal(undefined, true);
  }

  /** `byUser` is false where a command moved it, as a click in the picture does. */
  onCursor({ document, selection }: vscode.TextEditor, byUser: boolean): void {
    const uri = document.uri.toString();
    this.cursors.set(uri, selection.active);
    if (byUser) this.marker.clear();
    else if (this.isShowingSource) return;
    this.waiting.cursor = uri;
    if (!this.timer) this.flush();
  }

  /** Without a URI, any file may have changed. */
  onChanged(uri = this.shown.uri): void {
    if (uri !== this.shown.uri) return;
    this.waiting.changed = true;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.flush(), EDIT_DELAY_MILLISECONDS);
  }

  private flush(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    if (!this.panel.visible) return;
    const { changed, cursor } = this.waiting;
    this.waiting = {};
    if (cursor !== undefined) this.host.send('cursor', cursor);
    if (changed) this.host.send('changed', null);
  }

  private noteCursors(): void {
    const { visibleTextEditors, activeTextEditor } = vscode.window;
    for (const { document, selection } of visibleTextEditors.concat(activeTextEditor ?? []))
      this.cursors.set(document.uri.toString(), selection.active);
  }

  private async save({ uri, subject }: Target): Promise<void> {
    const source = vscode.Uri.parse(uri);
    const target = await vscode.window.showSaveDialog({
      defaultUri: isSaved(source) ? source.with({ path: `${source.path}.svg` }) : undefined,
      filters: { SVG: ['svg'], Graphviz: ['dot', 'gv'] },
    });
    if (!target) return;
    const refusal = await refuseToReplace(target, source);
    if (refusal) throw new Error(refusal);
    const format = /\.(dot|gv)$/i.test(target.path) ? 'dot' : 'svg';
    const file = await ask(this.client, uri, 'export', { subject, format });
    if ('refused' in file) throw new Error(file.message);
    await vscode.workspace.fs.writeFile(target, new TextEncoder().encode(file.text));
  }

  private handlers(): Handlers<PageCalls> {
    const { client } = this;
    return {
      start: () => this.shown,
      locate: ({ uri, view }) => {
        const { line = 0, character = 0 } = this.cursors.get(uri) ?? {};
        return ask(client, uri, 'locate', { view, position: { line, character } });
      },
      draw: async (target) => {
        this.shown = target;
        this.panel.title = `Pictures of ${fileName(vscode.Uri.parse(target.uri))}`;
        const picture = await ask(client, target.uri, 'draw', target.subject);
        if (this.shown === target && 'subject' in picture)
          this.shown = { ...target, subject: picture.subject };
        return picture;
      },
      save: async (target) => {
        await this.save(target).catch((error: Error) => {
          // A modal message is plain text, so a name in it cannot become a link.
          void vscode.window.showErrorMessage('The picture was not saved.', {
            modal: true,
            detail: error.message,
          });
        });
      },
      showSource: async ({ uri, range, takesFocus }) => {
        this.isShowingSource = true;
        try {
          await this.marker.mark({ path: uri, range }, takesFocus ? 'open' : 'show');
        } finally {
          this.isShowingSource = false;
        }
      },
      listStates: async ({ uri, state }) => {
        await vscode.commands.executeCommand(LISTING_COMMAND, uri, state);
      },
    };
  }
}
