import type { Analysis } from '../analysis/analysis';
import { NO_DISK, type Disk } from '../workspace/files';
import { Project, type CheckedFile } from '../workspace/project';
import type { StagedAnalysis } from '../analysis/staged-analysis';

/** One version of a document that an editor has open. */
export interface OpenDocument {
  readonly uri: string;
  /** The file's path, or the editor's name for it if it was never saved. */
  readonly path: string;
  readonly languageId: string;
  readonly version: number;
  readonly text: string;
}

/** The open documents, laid over the files on the disk. */
export class Workspace {
  readonly project: Project;
  private readonly opened = new Map<string, OpenDocument>();

  constructor(disk: Disk = NO_DISK) {
    this.project = new Project(disk);
  }

  /** Opens a document, or replaces its earlier version. */
  update(document: OpenDocument): void {
    this.opened.set(document.uri, document);
    this.project.files.open(document.path, document.text, document.languageId);
  }

  close(uri: string): void {
    const document = this.opened.get(uri);
    this.opened.delete(uri);
    if (document) this.project.close(document.path);
  }

  documents(): OpenDocument[] {
    return [...this.opened.values()];
  }

  document(uri: string): OpenDocument | undefined {
    return this.opened.get(uri);
  }

  /** The document alone. */
  analysis(uri: string): Analysis | undefined {
    const document = this.opened.get(uri);
    return document && this.project.analysis(document.path);
  }

  /** The document alone, with a grammar's tables perhaps still to be built. */
  staged(uri: string): StagedAnalysis | undefined {
    const document = this.opened.get(uri);
    return document && this.project.staged(document.path);
  }

  /** The document with its partners. */
  check(uri: string): CheckedFile | undefined {
    const document = this.opened.get(uri);
    return document && this.project.check(document.path);
  }
}
