import * as lsp from 'vscode-languageserver/node';
import { docsEntries } from '../../host/docs';
import { causeOf } from '../../host/system-error';
import type { Analysis } from '../../analysis/analysis';
import { mostListed } from '../../features/check/cap';
import { diagnosticsAfterQuietEdit } from '../../features/check/quiet-edit';
import { sourceFile } from '../../text/source-file';
import { SavedConflicts } from '../../features/check/saved-conflicts';
import type { OpenDocument } from '../documents';
import { DIAGNOSTIC_CODES, type Severity } from '../../text/diagnostic';
import { compiled } from '../compiled';
import { reportFault } from '../faults';
import type { Feature } from '../feature';
import { CHECKED_NOTIFICATION } from '../../protocol/pairing';
import { withProgress } from '../progress';

/** A lone edit is checked at once. One that overtakes the check of the edit before waits for a pause. */
const BURST_DEBOUNCE_MILLISECONDS = 50;

/** A timer can fire before the loop polls for input, and a message takes more turns to be dispatched. */
const TURNS_TO_READ_AN_EDIT = 3;

/** Other documents wait for a pause in typing, so that the edited one is never held up. */
const OTHERS_DEBOUNCE_MILLISECONDS = 60;

/** Longer than a typist's usual hesitations: a keystroke that lands in the full check has to wait for it. */
const PAUSE_MILLISECONDS = 1000;

type Results = Pick<Analysis, 'file' | 'diagnostics'>;

export const SEVERITIES: Readonly<Record<Severity, lsp.DiagnosticSeverity>> = {
  error: lsp.DiagnosticSeverity.Error,
  warning: lsp.DiagnosticSeverity.Warning,
  info: lsp.DiagnosticSeverity.Information,
  hint: lsp.DiagnosticSeverity.Hint,
};

export const diagnosticsFeature: Feature = ({ connection, client, workspace, documents }) => {
  /** For each document, the version that is wanted and the timer of the next step towards publishing it. */
  const pending = new Map<string, { readonly version: number; readonly timer: NodeJS.Timeout }>();

  /** What was last sent for each document, so that a check which changes nothing sends nothing. */
  const sent = new Map<string, { readonly version: number; readonly diagnostics: string }>();

  /** Each document's last full check, as it was reported. */
  const lastChecks = new Map<string, Analysis>();

  const savedConflicts = new SavedConflicts();

  function schedule({ uri, version }: OpenDocument, delay: number, step: () => void): void {
    clearTimeout(pending.get(uri)?.timer);
    pending.set(uri, { version, timer: setTimeout(step, delay) });
  }

  function publish(parameters: lsp.PublishDiagnosticsParams): void {
    connection.sendDiagnostics(parameters).catch((error) => console.error(causeOf(error)));
  }

  async function compile(document: OpenDocument): Promise<void> {
    const { uri } = document;
    const step = pending.get(uri);
    const compiling = compiled(workspace, uri, () => pending.get(uri) !== step);
    if (!(await withProgress(connection, 'Legwork: building the parser tables', compiling))) return;
    const analysis = workspace.check(uri)?.analysis;
    if (!analysis) return;
    const reported = workspace.project.reported(document.path, savedConflicts.withNewMarked(uri, analysis));
    lastChecks.set(uri, reported);
    send(document, reported);
  }

  /** After a quiet edit the old results go out at once. The full check waits for a pause, and has the last word. */
  async function check(document: OpenDocument): Promise<void> {
    const last = lastChecks.get(document.uri);
    const diagnostics = last && diagnosticsAfterQuietEdit(last, document.text);
    if (!diagnostics) return compile(document);
    send(document, { file: sourceFile(document.path, document.text), diagnostics }, () =>
      schedule(document, PAUSE_MILLISECONDS, () => compile(document).catch(reportFault)),
    );
  }

  function send(document: OpenDocument, results: Results, then?: () => void): void {
    const { uri, version } = document;
    const { limits } = workspace.project.settingsOf(document.path);
    const diagnostics = protocolDiagnostics(
      uri,
      { ...results, diagnostics: mostListed(results.diagnostics, limits) },
      client,
    );
    // Edits made during the compile are still unread. Let the loop read them: one that is for this
    // document cancels the timer, so that results for an old version are never sent.
    afterReading(document, TURNS_TO_READ_AN_EDIT, () => {
      const last = sent.get(uri);
      const now = { version, diagnostics: JSON.stringify(diagnostics) };
      sent.set(uri, now);
      if (last?.version !== version || last.diagnostics !== now.diagnostics)
        publish({ uri, version, diagnostics });
      then?.();
      if (then || !client.experimental?.legworkPairing) return;
      connection
        .sendNotification(CHECKED_NOTIFICATION, { uri })
        .catch((error) => console.error(causeOf(error)));
    });
  }

  /** Any change can make, break or alter a pair. Analyses are cached, so this costs little. */
  function checkAll(edited?: string): void {
    for (const document of workspace.documents()) {
      const { uri } = document;
      const isOvertaking = pending.has(uri) && !sent.has(uri);
      if (uri === edited) sent.delete(uri);
      const delay = sent.has(uri)
        ? OTHERS_DEBOUNCE_MILLISECONDS
        : isOvertaking
          ? BURST_DEBOUNCE_MILLISECONDS
          : 0;
      // What the last check found may not hold beside another file or setting.
      if (uri !== edited) lastChecks.delete(uri);
      schedule(document, delay, () => check(document).catch(reportFault));
    }
  }

  function afterReading(document: OpenDocument, turns: number, then: () => void): void {
    schedule(document, 1, turns > 1 ? () => afterReading(document, turns - 1, then) : then);
  }

  documents.onDidChange(checkAll);
  documents.onDidChangeSurroundings(checkAll);
  documents.onDidSave((uri) => {
    savedConflicts.forget(uri);
    checkAll();
  });
  documents.onDidClose((uri) => {
    savedConflicts.forget(uri);
    const last = pending.get(uri);
    clearTimeout(last?.timer);
    pending.delete(uri);
    sent.delete(uri);
    lastChecks.delete(uri);
    publish({ uri, version: last?.version, diagnostics: [] });
    checkAll();
  });
  return {};
};

function codeDescription(code: string): Pick<lsp.Diagnostic, 'codeDescription'> {
  const href = docsEntries().get(code)?.uri;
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
