import type { ClientCapabilities, Connection, ServerCapabilities } from 'vscode-languageserver/node';
import type { Workspace } from './documents';
import type { DocumentSync } from './document-sync';

export interface FeatureContext {
  readonly connection: Connection;
  /** What the editor says that it supports. */
  readonly client: ClientCapabilities;
  readonly workspace: Workspace;
  readonly documents: DocumentSync;
}

/** Runs once, at `initialize`: registers its handlers and returns the capabilities that they provide. */
export type Feature = (context: FeatureContext) => ServerCapabilities;
