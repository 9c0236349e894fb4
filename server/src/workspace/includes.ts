import { resolve } from 'node:path';
import type { SourceFile } from '../text/source-file';
import type { Files } from './files';

/** The files that one reading of a file asked for, as they were then. */
export class Includes {
  private readonly seen = new Map<string, SourceFile | undefined>();

  /** Without `files`, every file is missing. */
  read(files: Files | undefined, written: string): string | undefined {
    const path = resolve(written);
    const file = files?.get(path);
    this.seen.set(path, file);
    return file?.text;
  }

  areUnchanged(files: Files): boolean {
    return [...this.seen].every(([path, was]) => files.get(path) === was);
  }
}
