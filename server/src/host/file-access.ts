import type { Disk, SampleDisk } from '../index';
import type { FolderEntry } from '../protocol/files';
import type { Replaced } from './replaceable';

/** All that the language server does with saved files. Writing and guarding throw a `FileError`. */
export interface FileAccess extends Disk {
  readonly samples: SampleDisk;
  /** Empty for what cannot be listed. */
  listEntries(folder: string): Promise<readonly FolderEntry[]>;
  /** Undefined when there is no such regular file. */
  readIfPresent(path: string): string | undefined;
  /** Throws unless output may go to `path`. */
  guardOutput(path: string, input?: string): Replaced;
  write(path: string, text: string): Promise<void>;
}
