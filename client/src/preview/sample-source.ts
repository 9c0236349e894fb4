import * as vscode from 'vscode';
import type { SampleEdit } from '../../../server/src/protocol/preview';
import { fileName } from '../labels';
import type { Sample } from './page-calls';
import { typedSampleOf, withEdits, type SampleStore, type StoredSamples } from './sample-store';

/** A large sample is not written out at every keystroke. */
const MAX_SAVED_AT_ONCE = 20_000;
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
  private isMissing = false;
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
    const { file, start, stored } = this;
    const id = [this.grammar.toString(), start, file?.toString() ?? stored.chosen].join(' ');
    if (!file) return { ...typedSampleOf(stored, id), start };
    const sample = {
      id,
      start,
      ignoresLexer: !!stored.ignoresLexer,
      source: 'file',
      label: fileName(file),
    } as const;
    const text = await textOf(file);
    this.isMissing = text === undefined;
    return text === undefined
      ? { ...sample, text: '', problem: `${sample.label} is missing, or cannot be read as text.` }
      : { ...sample, text };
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
    const before = this.stored;
    const { typed = '', example = '', ignoresLexer } = (this.stored = withEdits(before, edits));
    if (typed.length + example.length <= MAX_SAVED_AT_ONCE) this.save();
    else this.timer ??= setTimeout(() => this.save(), SAVE_DELAY_MILLISECONDS);
    // Undoing a generated sample may change what reads it.
    if (!ignoresLexer !== !before.ignoresLexer) this.listener.onReplaced();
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
    const reread = (uri: vscode.Uri) => holds(uri, file) && listener.onReplaced();
    // VS Code lets go of a document that no editor shows, and then reports no edit to it.
    const watcher = vscode.workspace.createFileSystemWatcher(
      new vscode.RelativePattern(vscode.Uri.joinPath(file, '..'), '*'),
    );
    // A folder that comes or goes is reported alone, without its files.
    const folders = vscode.workspace.createFileSystemWatcher('**', false, true, false);
    this.watching = vscode.Disposable.from(
      watcher,
      folders,
      folders.onDidCreate(reread),
      folders.onDidDelete(reread),
      watcher.onDidChange(reread),
      watcher.onDidCreate(reread),
      watcher.onDidDelete(reread),
      vscode.workspace.onDidRenameFiles(({ files }) => {
        const moved = files.find(({ oldUri }) => holds(oldUri, file));
        if (!moved) return;
        const path = moved.newUri.path + file.path.slice(moved.oldUri.path.length);
        this.replace({ file: moved.newUri.with({ path }).toString() });
      }),
      vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (!isSample(document.uri)) return;
        const edits = contentChanges.map(({ rangeOffset: start, rangeLength, text }) => ({
          start,
          end: start + rangeLength,
          text,
        }));
        // A change of line ends comes with no edit.
        if (edits.length > 0 && !this.isMissing) listener.onEdited(edits);
        else listener.onReplaced();
      }),
    );
  }
}

/** VS Code goes on serving the document of a deleted file. */
async function textOf(file: vscode.Uri): Promise<string | undefined> {
  try {
    const document = await vscode.workspace.openTextDocument(file);
    if (!document.isDirty) await vscode.workspace.fs.stat(file);
    return document.getText();
  } catch {
    return undefined;
  }
}

function holds(folder: vscode.Uri, file: vscode.Uri): boolean {
  return `${file.toString()}/`.startsWith(`${folder.toString()}/`);
}
