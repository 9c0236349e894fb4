import type { ClientCapabilities, Connection, ServerCapabilities } from 'vscode-languageserver/node';
import type { Consents } from './consents';
import type { DocumentSync } from './document-sync';
import type { Workspace } from './editor-workspace';
import type { SavedFiles } from './saved-files';
import type { Scheduler } from './scheduler';

export interface FeatureContext {
  readonly connection: Connection;
  /** What the editor says that it supports. */
  readonly client: ClientCapabilities;
  readonly workspace: Workspace;
  readonly savedFiles: SavedFiles;
  readonly documents: DocumentSync;
  readonly scheduler: Scheduler;
  readonly consents: Consents;
}

/** Runs once, at `initialize`: registers its handlers and returns the capabilities that they provide. */
export type Feature = (context: FeatureContext) => ServerCapabilities;
