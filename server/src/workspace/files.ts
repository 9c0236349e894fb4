import { basename, dirname, isAbsolute, join } from 'node:path';
import { remembered } from '../collections/memo';
import { detectablePath } from '../dialects/detect';
import type { FileKind } from '../dialects/dialect';
import { languageOfPath } from '../dialects/registry';
import type { DecodedText } from '../text/decode';
import { PROJECT_FILE } from '../text/limits';
import { decodedFile, editedFile, sourceFile, type SourceFile } from '../text/source-file';

/** The saved files. Each method gives nothing for what cannot be read. */
export interface Disk {
  /** Changes when the file does. Undefined unless it is a regular file. */
  stamp(path: string): string | undefined;
  /** A string stands for plain UTF-8. */
  read(path: string): DecodedText | string | undefined;
  /** The names in a folder. */
  list(folder: string): readonly string[];
  /** No file changes while the project is in use, as during one command. */
  readonly isSnapshot?: boolean;
}

export const NO_DISK: Disk = { stamp: () => undefined, read: () => undefined, list: () => [] };

/** Saved files stay in memory up to this many characters, so that a keystroke does not read a whole folder again. */
const MAX_KEPT_CHARACTERS = 32_000_000;

interface OpenFile {
  file: SourceFile;
  /** As an editor sent it. Its encoding is that of the saved file, which can change under it. */
  readonly edited?: string;
}

/** Files by absolute path: the open text where there is one, or else the saved. An unchanged file is the same object. */
export class Files {
  /** Grows with each change that is known of. */
  revision = 0;
  private readonly opened = new Map<string, OpenFile>();
  private readonly openedByFolder = new Map<string, Set<string>>();
  private readonly saved = new Map<string, { readonly stamp: string; readonly file: SourceFile }>();
  private keptCharacters = 0;
  /** Each file that was looked for on the disk, and the folders above it. */
  private readonly sought = new Set<string>();

  constructor(
    readonly disk: Disk,
    /** Called when a file is opened or closed that its folder would not list as it is. */
    private readonly onListingChange = () => {},
  ) {}

  open(path: string, text: string, languageId?: string): void {
    const known = this.opened.get(path);
    const named = detectablePath(path, languageId);
    if (known?.edited === text && known.file.path === named) return;
    this.keepOpen(path, { file: sourceFile(named, text), edited: text });
    if (known?.file.path !== named && (known || named !== path || !this.disk.stamp(path)))
      this.onListingChange();
    this.revision++;
  }

  /** Opens the saved file. `read` gives one that the disk passes over, such as a pipe, or throws the reason. */
  openSaved(path: string, read: () => SourceFile): void {
    if (this.opened.has(path)) return;
    const saved = this.savedFile(path);
    const { text, saved: form } = saved ?? read();
    this.keepOpen(path, { file: saved ?? sourceFile(path, text, form) });
    if (!saved) this.onListingChange();
  }

  close(path: string): void {
    this.revision++;
    if (this.opened.get(path)?.file !== this.saved.get(path)?.file) this.onListingChange();
    this.opened.delete(path);
    this.openedByFolder.get(dirname(path))?.delete(path);
  }

  /** Takes note that a file or folder has changed on the disk. False if no result can rest on it. */
  noteChange(path: string): boolean {
    const matters =
      this.sought.has(path) || languageOfPath(path) !== undefined || basename(path) === PROJECT_FILE;
    if (matters) this.revision++;
    return matters;
  }

  isOpen(path: string): boolean {
    return this.opened.has(path);
  }

  get(path: string): SourceFile | undefined {
    const open = this.opened.get(path);
    if (open?.edited === undefined) return this.peek(path);
    const form = this.savedFile(path)?.saved;
    if (open.file.saved !== form) open.file = editedFile(open.file.path, open.edited, form);
    return open.file;
  }

  /** Like `get`, but without asking the disk whether an open file's encoding has changed. */
  peek(path: string): SourceFile | undefined {
    return this.opened.get(path)?.file ?? this.savedFile(path);
  }

  /** By its name or its editor language. */
  kindOf(path: string): FileKind | undefined {
    return languageOfPath(this.opened.get(path)?.file.path ?? path)?.kind;
  }

  /** Sorted, and with the open files that are not on the disk. */
  inFolder(folder: string, kind: FileKind, names = this.namesIn(folder)): string[] {
    const listed = new Set(names.filter(languageOfPath).map((name) => join(folder, name)));
    const spellings = new Set([...listed].map((path) => path.toLowerCase()));
    // A disk that ignores letter case may list an open file under another spelling.
    for (const path of this.openedByFolder.get(folder) ?? [])
      if (!listed.has(path) && !(spellings.has(path.toLowerCase()) && this.disk.stamp(path)))
        listed.add(path);
    return [...listed].filter((path) => this.kindOf(path) === kind).sort();
  }

  namesIn(folder: string): readonly string[] {
    return isAbsolute(folder) ? this.disk.list(folder) : [];
  }

  private keepOpen(path: string, open: OpenFile): void {
    this.opened.set(path, open);
    if (isAbsolute(path)) remembered(this.openedByFolder, dirname(path), () => new Set()).add(path);
  }

  private savedFile(path: string): SourceFile | undefined {
    if (!isAbsolute(path)) return undefined;
    for (let each = path; !this.sought.has(each); each = dirname(each)) this.sought.add(each);
    const stamp = this.disk.stamp(path);
    const known = this.saved.get(path);
    if (known && known.stamp === stamp) return known.file;
    this.saved.delete(path);
    this.keptCharacters -= known?.file.text.length ?? 0;
    if (stamp === undefined) return undefined;
    const read = this.disk.read(path);
    if (read === undefined) return undefined;
    const file = typeof read === 'string' ? sourceFile(path, read) : decodedFile(path, read);
    if (this.keptCharacters > MAX_KEPT_CHARACTERS) {
      this.saved.clear();
      this.keptCharacters = 0;
    }
    this.saved.set(path, { stamp, file });
    this.keptCharacters += file.text.length;
    return file;
  }
}
