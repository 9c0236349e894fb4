import type { SourceFile } from '../text/source-file';
import { Files } from './files';

/** The files that a result was made from, as they were then. A file that was missing counts too. */
export class Inputs {
  private readonly seen = new Map<string, SourceFile | undefined>();

  constructor(private readonly files: Files) {}

  read(path: string): SourceFile | undefined {
    const file = this.files.get(path);
    this.seen.set(path, file);
    return file;
  }

  adopt(other: Inputs | undefined): void {
    for (const [path, file] of other?.seen ?? []) this.seen.set(path, file);
  }

  paths(): Iterable<string> {
    return this.seen.keys();
  }

  areUnchanged(): boolean {
    return [...this.seen].every(([path, file]) => this.files.get(path) === file);
  }
}
