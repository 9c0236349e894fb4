import * as lsp from 'vscode-languageserver/node';
import { docsUriOf } from '../../host/docs';
import { inSource } from '../../index';
import { CHECKED_NOTIFICATION } from '../../protocol/pairing';
import { DIAGNOSTIC_CODES, type Diagnostic, type Severity } from '../../text/diagnostic';
import type { SourceFile } from '../../text/source-file';
import type { Task } from '../../text/task';
import { pathOf } from '../uris';
import type { OpenDocument } from '../editor-workspace';
import { logFailure } from '../faults';
import type { Feature } from '../feature';
import { Preprocessing } from '../preprocessing';
import type { Priority } from '../scheduler';

/**
 * After a quiet edit nothing is parsed for this long, which is longer than a typist's usual hesitations: a
 * keystroke that lands in a parse has to wait for it.
 */
const TYPING_PAUSE_MILLISECONDS = 1000;

interface Results {
  readonly file: SourceFile;
  readonly diagnostics: readonly Diagnostic[];
  readonly isQuiet?: boolean;
}

export const SEVERITIES: Readonly<Record<Severity, lsp.DiagnosticSeverity>> = {
  error: lsp.DiagnosticSeverity.Error,
  warning: lsp.DiagnosticSeverity.Warning,
  info: lsp.DiagnosticSeverity.Information,
  hint: lsp.DiagnosticSeverity.Hint,
};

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
  /** For each document, the version that its latest check is about, and what was last sent for it. */
  const states = new Map<string, { version: number; sent?: string }>();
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

  function* diagnose(path: string, priority: Priority): Task<Results | undefined> {
    const moved = priority === 'edited' && checks.checkQuietly(path);
    if (moved) return { ...moved, isQuiet: true };
    const result = yield* checks.check(path);
    return result && inSource(result);
  }

  async function check(document: OpenDocument, priority: Priority): Promise<void> {
    const { uri, path, version } = document;
    const state = { version, sent: states.get(uri)?.sent };
    states.set(uri, state);
    if (preprocessing.start(path)) return;
    const isStale = () => states.get(uri) !== state;
    const { revision } = savedFiles.editor;
    const results = await scheduler.run(diagnose(path, priority), {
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
    const diagnostics = workspace.project.isExcluded(path) ? [] : protocolDiagnostics(uri, results, client);
    const parameters = { uri, version, diagnostics };
    const sent = JSON.stringify(parameters);
    if (sent !== state.sent) logFailure(connection.sendDiagnostics(parameters));
    state.sent = sent;
    if (results.isQuiet) {
      scheduler.postponeIdleJobs(TYPING_PAUSE_MILLISECONDS);
      return check(document, 'idle');
    }
    if (client.experimental?.legworkPairing)
      logFailure(connection.sendNotification(CHECKED_NOTIFICATION, { uri }));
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

function codeDescription(code: string): Pick<lsp.Diagnostic, 'codeDescription'> {
  const href = docsUriOf(code);
  return href ? { codeDescription: { href } } : {};
}

function protocolDiagnostics(
  uri: string,
  analysis: Results,
  client: lsp.ClientCapabilities,
): lsp.Diagnostic[] {
  const { lines } = analysis.file;
  const supported = client.textDocument?.publishDiagnostics;
  const canFade = supported?.tagSupport?.valueSet?.includes(lsp.DiagnosticTag.Unnecessary);
  return analysis.diagnostics.map(({ code, severity, message, span, related }) => ({
    source: 'legwork',
    code,
    ...(supported?.codeDescriptionSupport && codeDescription(code)),
    severity: SEVERITIES[severity],
    message,
    range: lines.rangeOf(span),
    ...(canFade && DIAGNOSTIC_CODES[code].fades && { tags: [lsp.DiagnosticTag.Unnecessary] }),
    ...(supported?.relatedInformation &&
      related.length > 0 && {
        relatedInformation: related.map((other) => ({
          location: { uri, range: lines.rangeOf(other.span) },
          message: other.message,
        })),
      }),
  }));
}
