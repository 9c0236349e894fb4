import type { LSPClient } from '@codemirror/lsp-client';
import type { Diagnostic, PublishDiagnosticsParams } from 'vscode-languageserver';
import type { Emphasis } from '../client/src/preview/page-calls';
import {
  PREVIEW_CHANGED_NOTIFICATION,
  PREVIEW_CLOSED_NOTIFICATION,
  type Place,
} from '../server/src/protocol/preview';
import { connect } from './connection';
import type { Editors } from './editors';
import { clearLink } from './link';
import { picturesFrame } from './pictures-host';
import { PreviewHost } from './preview-host';
import { SourceEditor } from './source-editor';
import { keepWork } from './storage';
import { SIDES, type Work } from './work';

/** Pictures and the storage wait this long after an edit, so that diagnostics come first. */
const PAUSE_MILLISECONDS = 250;

/** The two files, the server and the panels, kept in step. The page draws it after each change. */
export class Session implements Editors {
  readonly editors = SIDES.map((side) => {
    const editor: SourceEditor = new SourceEditor(side, {
      onEdit: () => this.onEdit(editor),
      onCursor: () => this.onCursor(editor),
      onAskForFixes: () =>
        (
          document.querySelector<HTMLElement>('.fixes button') ??
          document.querySelector<HTMLElement>('.problem[aria-expanded=true]')
        )?.focus(),
    });
    return editor;
  });
  readonly preview = new PreviewHost(this, () => this.onEdit());
  readonly pictures = picturesFrame(this);
  /** By URI. Missing for a file that is yet to be checked. */
  readonly diagnostics = new Map<string, readonly Diagnostic[]>();
  /** Where the user last put the cursor. */
  cursor: Place | undefined;
  notice: string | undefined;
  onChange = () => {};
  private connected: LSPClient | undefined;
  private pairing = '';
  private timer: ReturnType<typeof setTimeout> | undefined;
  private needsColours = true;

  async start(): Promise<void> {
    this.connected = await connect({
      'textDocument/publishDiagnostics': (published: PublishDiagnosticsParams) =>
        this.onDiagnostics(published),
      [PREVIEW_CHANGED_NOTIFICATION]: () => this.preview.frame.send('changed', null),
    });
    this.pair();
    for (const editor of this.editors) editor.use(this.client);
    this.onChange();
  }

  get client(): LSPClient {
    if (!this.connected) throw new Error('The language server has not started.');
    return this.connected;
  }

  /** Whether the server has checked the files, or has none to check. */
  get isChecked(): boolean {
    return !!this.connected && this.editors.every(({ isOpen, uri }) => !isOpen || this.diagnostics.has(uri));
  }

  get mainUri(): string {
    const [grammar, lexer] = this.editors;
    return (!grammar.isOpen && lexer.isOpen ? lexer : grammar).uri;
  }

  get work(): Work {
    const [grammar, lexer] = this.editors.map(({ file }) => file);
    return { version: 1, grammar, lexer, ...this.preview.samples };
  }

  load(work: Work): void {
    this.connected?.notification(PREVIEW_CLOSED_NOTIFICATION, { uri: this.mainUri });
    for (const editor of this.editors) editor.load(work[editor.side]);
    this.diagnostics.clear();
    [this.cursor, this.notice, this.needsColours] = [undefined, undefined, true];
    this.pair();
    this.preview.load(work);
    this.pictures.send('show', { uri: this.mainUri });
    this.onChange();
  }

  /** Stores the work, if an edit is still waiting for that. */
  flush(): void {
    if (this.timer === undefined) return;
    clearTimeout(this.timer);
    this.timer = undefined;
    this.save();
    this.pictures.send('changed', null);
  }

  save(): void {
    if (!keepWork(this.work)) this.tell('The browser would not store your work, so a reload will lose it.');
  }

  editorAt(uri: string): SourceEditor | undefined {
    return this.editors.find((editor) => editor.uri === uri);
  }

  mark(place: Place | undefined, emphasis?: Emphasis): void {
    for (const editor of this.editors)
      editor.mark(editor.uri === place?.path ? place.range : undefined, emphasis);
  }

  tell(notice: string | undefined): void {
    this.notice = notice;
    this.onChange();
  }

  /** The two files are a pair, whatever their names and tokens. Returns whether that is news. */
  private pair(): boolean {
    const [grammar, lexer] = this.editors;
    const lexers = { [grammar.name]: lexer.isBlank ? null : lexer.name };
    const pairing = JSON.stringify([lexers, this.mainUri]);
    if (!this.connected || pairing === this.pairing) return false;
    this.pairing = pairing;
    this.client.notification('workspace/didChangeConfiguration', { settings: { legwork: { lexers } } });
    return true;
  }

  private onEdit(editor?: SourceEditor): void {
    clearLink();
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.flush(), PAUSE_MILLISECONDS);
    if (editor && this.pair()) void this.preview.show();
  }

  private onCursor({ uri, cursor, isOpen }: SourceEditor): void {
    if (!isOpen) return;
    this.cursor = { path: uri, range: { start: cursor, end: cursor } };
    void this.preview.onCursor(this.cursor);
    this.pictures.send('cursor', uri);
    this.onChange();
  }

  private onDiagnostics({ uri, version, diagnostics }: PublishDiagnosticsParams): void {
    if (this.client.workspace.getFile(uri)?.version !== version) return;
    this.diagnostics.set(uri, diagnostics);
    // The TextMate engine waits, so that it does not hold up the first diagnostic.
    if (this.needsColours) for (const editor of this.editors) editor.colour().catch(console.error);
    this.needsColours = false;
    this.onChange();
  }
}
