import type { Version } from '../analysis/analysis';
import { lineEndAt } from '../text/edit';
import type { Project } from './project';
import type { Settings } from './settings/settings';

/** What an editor's files are compared with: the last commit, or else the text as it was opened. */
export class EarlierVersions {
  readonly opened = new Map<string, string>();
  readonly committed = new Map<string, string>();
  private readonly built = new Map<string, { readonly version: Version; readonly settings: Settings }>();

  constructor(private readonly project: Project) {}

  /** The current version itself, unless the text has changed. Only then is a second one kept. */
  of(path: string): Version | undefined {
    const [current, settings] = [this.project.version(path), this.project.settingsOf(path)];
    const earlier = this.committed.get(path) ?? this.opened.get(path);
    const known = this.built.get(path);
    this.built.delete(path);
    if (!current || earlier === undefined) return current;
    // Git may hold a file with other line ends than the editor's.
    const text = earlier.replace(/\r?\n/g, lineEndAt(current.file.text, 0));
    if (earlier === current.file.text || text === current.file.text) return current;
    const holds =
      known?.settings === settings &&
      known.version.file.text === text &&
      known.version.dialect === current.dialect;
    const version = holds ? known.version : current.withText(text);
    this.built.set(path, { version, settings });
    return version;
  }

  close(path: string): void {
    this.opened.delete(path);
    // A version may be that of a closed file's lexer, and each is cheap to build again.
    this.built.clear();
  }
}
