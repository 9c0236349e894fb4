import { basename } from 'node:path';
import * as lsp from 'vscode-languageserver/node';
import { HEADER_EXTENSIONS, LANGUAGES, readSettings, type Dialect } from '../../index';
import type { FilesCapability } from '../../protocol/files';
import { PROJECT_FILE } from '../../text/limits';
import { pathOf } from '../uris';
import { logFailure } from '../faults';
import type { Feature } from '../feature';

const SECTION = 'legwork';

/** Keeps up with what a check depends on besides open documents: settings, and files on the disk. */
export function configurationFeature(start: lsp.InitializeParams, dialect: Dialect | undefined): Feature {
  return ({ connection, client, workspace, savedFiles, documents }) => {
    let folders = start.workspaceFolders?.map(({ uri }) => uri) ?? (start.rootUri ? [start.rootUri] : []);
    let pushed: unknown = start.initializationOptions;
    let latestRequest = 0;

    /** The first settings hold outside every folder. */
    function apply(written: readonly unknown[]): void {
      const capability: FilesCapability | undefined = client.experimental?.legworkFiles;
      savedFiles.useEditorFor(capability ? [...folders, ...capability.folders] : []);
      const paths = folders.map(pathOf);
      workspace.project.settings = [undefined, ...paths].map((folder, index) => ({
        ...readSettings(written[index] ?? pushed, folder ?? paths.at(0)),
        folder,
        dialect,
      }));
    }

    async function reload(): Promise<void> {
      const request = ++latestRequest;
      const scopes = [undefined, ...folders].map((scopeUri) => ({ scopeUri, section: SECTION }));
      const written = client.workspace?.configuration
        ? await connection.workspace.getConfiguration(scopes)
        : [];
      if (request !== latestRequest) return;
      const before = JSON.stringify(workspace.project.settings, mapsAsLists);
      const previous = workspace.project.settings;
      apply(written ?? []);
      // New settings make every analysis stale.
      if (JSON.stringify(workspace.project.settings, mapsAsLists) === before)
        workspace.project.settings = previous;
      else refresh();
    }

    /** After a change of settings, which may have given a file another dialect. */
    function refresh(): void {
      documents.settingsChanged.fire(undefined);
      const { semanticTokens, inlayHint } = client.workspace ?? {};
      if (semanticTokens?.refreshSupport)
        logFailure(connection.sendRequest(lsp.SemanticTokensRefreshRequest.type));
      if (inlayHint?.refreshSupport) logFailure(connection.sendRequest(lsp.InlayHintRefreshRequest.type));
    }

    function noteChanges(changed: readonly string[]): void {
      const paths = changed.filter((path) => workspace.project.files.noteChange(path));
      if (paths.some((path) => basename(path) === PROJECT_FILE)) refresh();
      else if (paths.length > 0) documents.diskChanged.fire(paths);
    }

    apply([]);
    connection.onInitialized(() => {
      const { didChangeConfiguration, didChangeWatchedFiles, workspaceFolders } = client.workspace ?? {};
      if (didChangeConfiguration?.dynamicRegistration) {
        logFailure(
          connection.client.register(lsp.DidChangeConfigurationNotification.type, { section: SECTION }),
        );
      }
      if (didChangeWatchedFiles?.dynamicRegistration) {
        logFailure(
          connection.client.register(lsp.DidChangeWatchedFilesNotification.type, { watchers: watchers() }),
        );
      }
      if (workspaceFolders) {
        connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
          const kept = folders.filter((folder) => !removed.some(({ uri }) => uri === folder));
          folders = [...kept, ...added.map(({ uri }) => uri)];
          logFailure(reload());
        });
      }
      logFailure(reload());
    });
    connection.onDidChangeConfiguration(({ settings }) => {
      pushed = settings?.[SECTION] ?? pushed;
      logFailure(reload());
    });
    connection.onDidChangeWatchedFiles(({ changes }) => {
      const paths = changes.map(({ uri }) => pathOf(uri));
      for (const path of paths) savedFiles.editor.outdate(path);
      noteChanges(paths);
    });
    documents.onDidSave((uri) => savedFiles.editor.outdate(pathOf(uri)));
    savedFiles.editor.onDidArrive(noteChanges);
    return { workspace: { workspaceFolders: { supported: true, changeNotifications: true } } };
  };
}

function watchers(): lsp.FileSystemWatcher[] {
  const extensions = LANGUAGES.flatMap((language) => language.extensions.map((end) => end.slice(1)));
  // When a folder goes, an editor may tell only of the folder.
  return [
    { globPattern: `**/*.{${extensions.join(',')}}` },
    { globPattern: `**/*.{${extensions.join(',')}}.in` },
    { globPattern: `**/${PROJECT_FILE}` },
    { globPattern: `**/*.{${HEADER_EXTENSIONS.join(',')}}` },
    { globPattern: '**/*', kind: lsp.WatchKind.Delete },
  ];
}

function mapsAsLists(_key: string, value: unknown): unknown {
  return value instanceof Map ? [...value] : value;
}
