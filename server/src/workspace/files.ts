import { dirname, isAbsolute, join } from 'node:path';
import type { DecodedText } from '../text/decode';
import { decodedFile, editedFile, sourceFile, type SourceFile } from '../text/source-file';
import { detectablePath, languageOfPath, type FileKind } from './file-kinds';

/** The saved files. Each method gives nothing for what cannot be read. */
export interface Disk {
  /** Changes when the file does. Undefined unless it is a regular file. */
  stamp(path: string): string | undefined;
  read(path: string): string | undefined;
  /** As `read`, where the disk holds bytes. */
  decode?(path: string): DecodedText | undefined;
  /** The names in a folder. */
  list(folder: string): readonly string[];
}

export const NO_DISK: Disk = { stamp: () => undefined, read: () => undefined, list: () => [] };

/** Saved files that are kept in memory, so that a keystroke does not read a whole folder again. */
const MAX_KEPT = 500;

/** Files by absolute path: the open text where there is one, or else the saved. An unchanged file is the same object. */
export class Files {
  private readonly opened = new Map<string, SourceFile>();
  /** As an editor sent them. Their encoding is that of the saved file, which can change under them. */
  private readonly edited = new Map<string, string>();
  private readonly saved = new Map<string, { readonly stamp: string; readonly file: SourceFile }>();

  constructor(private readonly disk: Disk) {}

  open(path: string, text: string, languageId?: string): void {
    this.opened.set(path, sourceFile(detectablePath(path, languageId), text));
    this.edited.set(path, text);
  }

  /** For a file that the caller has read itself, as a command does. */
  openAsRead(path: string, { text, saved }: SourceFile): void {
    this.opened.set(path, sourceFile(path, text, saved));
  }

  close(path: string): void {
    this.edited.delete(path);
    this.opened.delete(path);
  }

  isOpen(path: string): boolean {
    return this.opened.has(path);
  }

  openPaths(kind: FileKind): string[] {
    return [...this.opened.keys()].filter((path) => this.kindOf(path) === kind);
  }

  get(path: string): SourceFile | undefined {
    const [open, text] = [this.opened.get(path), this.edited.get(path)];
    if (!isAbsolute(path) || (open && text === undefined)) return open;
    const onDisk = this.savedFile(path);
    if (!open || text === undefined) return onDisk;
    if (open.saved !== onDisk?.saved) this.opened.set(path, editedFile(open.path, text, onDisk?.saved));
    return this.opened.get(path);
  }

  /** By its name or its editor language. */
  kindOf(path: string): FileKind | undefined {
    return languageOfPath(this.opened.get(path)?.path ?? path)?.kind;
  }

  /** Sorted, and with the open files that are not on the disk. */
  inFolder(folder: string, kind: FileKind): string[] {
    return this.namesIn(folder)
      .map((name) => join(folder, name))
      .filter((path) => this.kindOf(path) === kind)
      .concat(this.neverSaved(folder, kind))
      .sort();
  }

  namesIn(folder: string): readonly string[] {
    return isAbsolute(folder) ? this.disk.list(folder) : [];
  }

  private neverSaved(folder: string, kind: FileKind): string[] {
    return this.openPaths(kind).filter(
      (path) => isAbsolute(path) && dirname(path) === folder && !this.disk.stamp(path),
    );
  }

  private savedFile(path: string): SourceFile | undefined {
    const stamp = this.disk.stamp(path);
    const known = this.saved.get(path);
    if (known && known.stamp === stamp) return known.file;
    this.saved.delete(path);
    if (stamp === undefined) return undefined;
    const read = this.disk.decode ? this.disk.decode(path) : this.disk.read(path);
    if (read === undefined) return undefined;
    if (this.saved.size >= MAX_KEPT) this.saved.clear();
    const file = typeof read === 'string' ? sourceFile(path, read) : decodedFile(path, read);
    this.saved.set(path, { stamp, file });
    return file;
  }
}
