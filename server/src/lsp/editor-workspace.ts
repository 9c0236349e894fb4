import type { CancellationToken } from 'vscode-languageserver/node';
import { EarlierVersions, OpenChecks, Project, type Disk, type Version } from '../index';
import { uriOfPath } from './uris';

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
  readonly checks: OpenChecks;
  readonly earlier: EarlierVersions;
  private readonly opened = new Map<string, OpenDocument>();
  private readonly byPath = new Map<string, OpenDocument>();

  constructor(disk: Disk) {
    this.project = new Project(disk);
    this.checks = new OpenChecks(this.project);
    this.earlier = new EarlierVersions(this.project);
  }

  /** Opens a document, or replaces its earlier version. */
  update(document: OpenDocument): void {
    if (!this.opened.has(document.uri)) this.earlier.opened.set(document.path, document.text);
    this.opened.set(document.uri, document);
    this.byPath.set(document.path, document);
    this.project.files.open(document.path, document.text, document.languageId);
  }

  close(uri: string): void {
    const document = this.opened.get(uri);
    if (!document) return;
    this.opened.delete(uri);
    this.byPath.delete(document.path);
    this.project.close(document.path);
    this.earlier.close(document.path);
  }

  documents(): OpenDocument[] {
    return [...this.opened.values()];
  }

  document(uri: string): OpenDocument | undefined {
    return this.opened.get(uri);
  }

  documentAt(path: string): OpenDocument | undefined {
    return this.byPath.get(path);
  }

  /** The current version of an open document. */
  version(uri: string): Version | undefined {
    const document = this.opened.get(uri);
    return document && this.project.version(document.path);
  }

  /** Says, from now on, whether the request was cancelled or its document edited or closed. */
  staleness(uri: string, cancellation?: CancellationToken): () => boolean {
    const document = this.opened.get(uri);
    return () => cancellation?.isCancellationRequested === true || this.opened.get(uri) !== document;
  }

  /** An open document keeps the URI that the editor gave it. */
  uriOf(path: string): string {
    return this.byPath.get(path)?.uri ?? uriOfPath(path);
  }
}
