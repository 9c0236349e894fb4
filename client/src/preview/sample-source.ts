import * as vscode from 'vscode';
import type { SampleEdit } from '../../../server/src/protocol/preview';
import { fileName } from '../labels';
import type { Sample } from './page-calls';
import type { SampleStore, StoredSamples } from './sample-store';

/** A large sample is not written out at every keystroke. */
const SAVE_DELAY_MILLISECONDS = 200;

export interface SampleListener {
  onReplaced(): void;
  onEdited(edits: readonly SampleEdit[]): void;
}

/** One grammar's chosen sample. It is remembered, and when it is a file, edits to the file are passed on. */
export class SampleSource {
  /** Each rule that the preview starts from has its own samples. */
  start: string | undefined;
  stored: StoredSamples;
  private timer: NodeJS.Timeout | undefined;
  private watching: vscode.Disposable | undefined;

  constructor(
    private readonly grammar: vscode.Uri,
    private readonly store: SampleStore,
    private readonly listener: SampleListener,
  ) {
    this.start = store.startOf(grammar);
    this.stored = store.get(grammar, this.start);
    this.watch();
  }

  get file(): vscode.Uri | undefined {
    const { chosen, file } = this.stored;
    return chosen === 'file' && file ? vscode.Uri.parse(file) : undefined;
  }

  async read(): Promise<Sample> {
    const { file } = this;
    const { chosen, typed = '', example = '', ignoresLexer = false, exampleIgnoresLexer } = this.stored;
    if (chosen === 'example') {
      return {
        source: chosen,
        label: 'Conflict example',
        text: example,
        ignoresLexer: !!exampleIgnoresLexer,
      };
    }
    if (!file) return { source: 'typed', label: 'Typed sample', text: typed, ignoresLexer };
    const sample = { source: 'file', label: fileName(file), ignoresLexer } as const;
    try {
      return { ...sample, text: (await vscode.workspace.openTextDocument(file)).getText() };
    } catch {
      return { ...sample, text: '', problem: `${sample.label} is missing, or cannot be read as text.` };
    }
  }

  replace(change: Partial<StoredSamples>): void {
    this.stored = { ...this.stored, ...change };
    this.save();
    this.watch();
    this.listener.onReplaced();
  }

  startFrom(start: string | undefined, change: Partial<StoredSamples> = {}): void {
    this.save();
    this.start = start;
    this.stored = this.store.get(this.grammar, start);
    this.replace(change);
  }

  type(edits: readonly SampleEdit[]): void {
    const { chosen } = this.stored;
    if (chosen === 'file') return;
    let text = this.stored[chosen] ?? '';
    for (const edit of edits) text = text.slice(0, edit.start) + edit.text + text.slice(edit.end);
    this.stored = { ...this.stored, [chosen]: text };
    this.timer ??= setTimeout(() => this.save(), SAVE_DELAY_MILLISECONDS);
  }

  dispose(): void {
    if (this.timer) this.save();
    this.watching?.dispose();
  }

  private save(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.store.set(this.grammar, this.start, this.stored);
  }

  private watch(): void {
    const { file, listener } = this;
    this.watching?.dispose();
    if (!file) return;
    const isSample = (uri: vscode.Uri) => uri.toString() === file.toString();
    const reread = (uri: vscode.Uri) => isSample(uri) && listener.onReplaced();
    // VS Code lets go of a document that no editor shows, and then reports no edit to it.
    const watcher = vscode.workspace.createFileSystemWatcher(
      new vscode.RelativePattern(vscode.Uri.joinPath(file, '..'), '*'),
    );
    this.watching = vscode.Disposable.from(
      watcher,
      watcher.onDidChange(reread),
      watcher.onDidCreate(reread),
      watcher.onDidDelete(reread),
      vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (!isSample(document.uri)) return;
        const edits = contentChanges.map(({ rangeOffset: start, rangeLength, text }) => ({
          start,
          end: start + rangeLength,
          text,
        }));
        // A change of line ends comes with no edit.
        if (edits.length > 0) listener.onEdited(edits);
        else listener.onReplaced();
      }),
    );
  }
}
