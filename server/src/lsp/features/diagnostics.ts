import type * as lsp from 'vscode-languageserver/node';
import { inSource } from '../../index';
import { CHECKED_NOTIFICATION } from '../../protocol/pairing';
import type { Task } from '../../text/task';
import { pathOf } from '../uris';
import type { OpenDocument } from '../editor-workspace';
import { logFailure } from '../faults';
import type { Feature } from '../feature';
import { Preprocessing } from '../preprocessing';
import { compareDiagnostics, convertDiagnostics } from '../protocol-diagnostics';
import type { Priority } from '../scheduler';
import { WarmUp } from '../warm-up';

/**
 * After a quiet edit nothing is parsed for this long, which is longer than a typist's usual hesitations: a
 * keystroke that lands in a parse has to wait for it.
 */
const TYPING_PAUSE_MILLISECONDS = 1000;

interface DocumentState {
  /** What the document's latest check is about. */
  readonly version: number;
  /** What was last sent for that version. */
  sent?: lsp.Diagnostic[];
}

interface Results {
  readonly diagnostics: lsp.Diagnostic[];
  readonly areSent: boolean;
  readonly isQuiet: boolean;
}

export const diagnosticsFeature: Feature = ({
  connection,
  client,
  workspace,
  savedFiles,
  documents,
  scheduler,
  consents,
}) => {
  const { checks } = workspace;
  const warmUp = new WarmUp(workspace, scheduler);
  const states = new Map<string, DocumentState>();
  /** The paths that have changed since the last search for outdated checks. */
  let changed = new Set<string>();

  const preprocessing = new Preprocessing(workspace.project, consents, (path) => {
    const { project } = workspace;
    const kind = project.files.kindOf(path);
    const partners = kind ? project.finderAt(path).partnersOf(path, kind) : [];
    for (const each of [path, ...partners.flatMap((choice) => choice.path ?? [])]) {
      const document = workspace.documentAt(each);
      if (document) void check(document, 'affected');
    }
  });

  /** Nothing tells which files a command reads. */
  function preprocessAgain(): void {
    for (const document of workspace.documents()) {
      if (!workspace.project.commandOf(document.path, 'preprocess')) continue;
      preprocessing.forget(document.path);
      void check(document, 'affected');
    }
  }

  function* diagnose(
    { uri, path }: OpenDocument,
    priority: Priority,
    { sent }: DocumentState,
  ): Task<Results | undefined> {
    const moved = priority === 'edited' ? checks.checkQuietly(path) : undefined;
    const result = moved ? undefined : yield* checks.check(path);
    const found = result ? inSource(result) : moved;
    if (!found) return undefined;
    yield;
    const listed = workspace.project.isExcluded(path) ? [] : found.diagnostics;
    const diagnostics = yield* convertDiagnostics(client, uri, found.file, listed);
    const areSent = sent !== undefined && (yield* compareDiagnostics(diagnostics, sent));
    return { diagnostics, areSent, isQuiet: moved !== undefined };
  }

  async function check(document: OpenDocument, priority: Priority): Promise<void> {
    const { uri, path, version } = document;
    const last = states.get(uri);
    const state = { version, sent: last?.version === version ? last.sent : undefined };
    states.set(uri, state);
    if (preprocessing.start(path)) return;
    const isStale = () => states.get(uri) !== state;
    const { revision } = savedFiles.editor;
    const results = await scheduler.run(diagnose(document, priority, state), {
      priority,
      isStale,
      title: 'Legwork: building the parser tables',
    });
    if (!results) return;
    // Without a file that was on its way, the check may have found errors that are none.
    if (savedFiles.editor.isFetching || savedFiles.editor.revision !== revision) {
      await savedFiles.editor.arrivals();
      return isStale() ? undefined : check(document, 'affected');
    }
    const { diagnostics } = results;
    const sending = results.areSent
      ? Promise.resolve()
      : connection.sendDiagnostics({ uri, version, diagnostics });
    logFailure(sending);
    state.sent = diagnostics;
    if (results.isQuiet) {
      scheduler.postponeIdleJobs(TYPING_PAUSE_MILLISECONDS);
      return check(document, 'idle');
    }
    if (client.experimental?.legworkPairing)
      logFailure(connection.sendNotification(CHECKED_NOTIFICATION, { uri }));
    // A long message is written in pieces, and each would wait for a slice of the rehearsals.
    if (priority !== 'edited')
      void Promise.allSettled([sending]).then(() => (isStale() ? undefined : warmUp.offer(document)));
    await checkAffected([path]);
  }

  /** Checks again only the documents whose partners or included files are no longer the same. */
  async function checkAffected(paths: readonly string[]): Promise<void> {
    const isScheduled = changed.size > 0;
    for (const path of paths) changed.add(path);
    if (isScheduled) return;
    for (const path of (await scheduler.run(findOutdated(), { priority: 'affected' })) ?? []) {
      const document = workspace.documentAt(path);
      if (document) void check(document, 'affected');
    }
  }

  function* findOutdated(): Task<string[]> {
    const paths = changed;
    changed = new Set();
    return yield* checks.findOutdated(paths);
  }

  documents.onDidChange((uri) => {
    scheduler.postponeIdleJobs(0);
    const document = workspace.document(uri);
    if (document) void check(document, states.has(uri) ? 'edited' : 'affected');
  });
  documents.onDidSave((uri) => {
    const document = workspace.document(uri);
    checks.forget(pathOf(uri));
    if (document) void check(document, 'edited');
    preprocessAgain();
    // An editor that watches no files gives no other sign of a change on the disk.
    void checkAffected(workspace.documents().map(({ path }) => path));
  });
  documents.onDidClose((uri) => {
    preprocessing.forget(pathOf(uri));
    checks.close(pathOf(uri));
    logFailure(connection.sendDiagnostics({ uri, version: states.get(uri)?.version, diagnostics: [] }));
    states.delete(uri);
    void checkAffected([pathOf(uri)]);
  });
  consents.onDidChange(preprocessAgain);
  documents.onDidChangeDisk(checkAffected);
  documents.onDidChangeSettings(() =>
    workspace.documents().forEach((document) => void check(document, 'affected')),
  );
  return {};
};
