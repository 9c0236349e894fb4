import type { FileAccess } from '../host/file-access';
import { findFiles } from '../host/find-files';
import type { Disk } from '../index';
import type { EditorFiles } from './editor-files';
import { isMounted, mountFolders } from './uris';

/** Each saved file comes from the server's own disk, or else through the editor. */
export class SavedFiles {
  readonly disk: Disk = {
    stamp: (path) => this.at(path).stamp(path),
    read: (path) => this.at(path).read(path),
    list: (folder) => this.at(folder).list(folder),
  };

  constructor(
    private readonly local: FileAccess | undefined,
    readonly editor: EditorFiles,
  ) {}

  /** The editor can reach these folders, and is asked for those that the server cannot. */
  useEditorFor(folders: readonly string[]): void {
    mountFolders(folders.filter((uri) => !this.local || !uri.startsWith('file:')));
  }

  at(path: string): FileAccess {
    return this.isLocal(path) && this.local ? this.local : this.editor;
  }

  isLocal(path: string): boolean {
    return this.local !== undefined && !isMounted(path);
  }

  /** Does the work again until it has had every file that it asked for. It must change nothing. */
  async whenComplete<Result>(work: () => Result | Promise<Result>): Promise<Result> {
    for (;;) {
      const { revision } = this.editor;
      const outcome = Promise.resolve().then(work);
      await Promise.allSettled([outcome]);
      await this.editor.arrivals();
      if (this.editor.revision === revision && !this.editor.isFetching) return outcome;
    }
  }

  /** Gives `work` the generated files as they are now. `targets` are the files and folders that hold them. */
  readOutputs<Result>(
    targets: readonly (string | undefined)[],
    work: (readIfPresent: FileAccess['readIfPresent']) => Result,
  ): Promise<Result> {
    // Nothing watches generated files.
    for (const target of targets) if (target) this.editor.outdate(target);
    return this.whenComplete(() => work((path) => this.at(path).readIfPresent(path)));
  }

  /** Writes those that are stale or missing. */
  async writeOutputs(
    outputs: readonly { readonly path: string; readonly text: string; readonly state: string }[],
  ): Promise<void> {
    for (const { path, text, state } of outputs) {
      if (state !== 'stale' && state !== 'missing') continue;
      this.at(path).guardOutput(path);
      await this.at(path).write(path, text);
    }
  }

  /** The files with a wanted name, at any depth under these folders. */
  find(folders: readonly string[], isWanted: (name: string) => boolean): Promise<string[]> {
    return findFiles((folder) => this.at(folder).listEntries(folder), folders, isWanted);
  }
}
