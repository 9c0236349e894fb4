import * as lsp from 'vscode-languageserver/node';
import { causeOf } from '../../host/system-error';
import type { Analysis } from '../../service/analysis';
import { SavedConflicts } from '../../service/saved-conflicts';
import type { OpenDocument } from '../../service/workspace';
import { DIAGNOSTIC_CODES, type Severity } from '../../text/diagnostic';
import type { Feature } from '../feature';
import { CHECKED_NOTIFICATION } from '../pairing-protocol';

/** Long enough to gather edits that arrive together, and too short to see. */
const DEBOUNCE_MILLISECONDS = 10;

/** A timer can fire before the loop polls for input, and a message takes more turns to be dispatched. */
const TURNS_TO_READ_AN_EDIT = 3;

/** Other documents wait for a pause in typing, so that the edited one is never held up. */
const OTHERS_DEBOUNCE_MILLISECONDS = 60;

const SEVERITIES: Readonly<Record<Severity, lsp.DiagnosticSeverity>> = {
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

  const savedConflicts = new SavedConflicts();

  function schedule({ uri, version }: OpenDocument, delay: number, step: () => void): void {
    clearTimeout(pending.get(uri)?.timer);
    pending.set(uri, { version, timer: setTimeout(step, delay) });
  }

  function publish(parameters: lsp.PublishDiagnosticsParams): void {
    connection.sendDiagnostics(parameters).catch((error) => console.error(causeOf(error)));
  }

  function compile(document: OpenDocument): void {
    const { uri, version } = document;
    const analysis = workspace.check(uri)?.analysis;
    if (!analysis) return;
    const diagnostics = protocolDiagnostics(uri, savedConflicts.withNewMarked(uri, analysis), client);
    // Edits made during the compile are still unread. Let the loop read them: one that is for this
    // document cancels the timer, so that results for an old version are never sent.
    afterReading(document, TURNS_TO_READ_AN_EDIT, () => {
      const last = sent.get(uri);
      const now = { version, diagnostics: JSON.stringify(diagnostics) };
      sent.set(uri, now);
      if (last?.version !== version || last.diagnostics !== now.diagnostics)
        publish({ uri, version, diagnostics });
      if (!client.experimental?.legworkPairing) return;
      connection
        .sendNotification(CHECKED_NOTIFICATION, { uri })
        .catch((error) => console.error(causeOf(error)));
    });
  }

  /** Any change can make, break or alter a pair. Analyses are cached, so this costs little. */
  function checkAll(edited?: string): void {
    for (const document of workspace.documents()) {
      if (document.uri === edited) sent.delete(edited);
      const delay = sent.has(document.uri) ? OTHERS_DEBOUNCE_MILLISECONDS : DEBOUNCE_MILLISECONDS;
      schedule(document, delay, () => compile(document));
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
    publish({ uri, version: last?.version, diagnostics: [] });
    checkAll();
  });
  return {};
};

function protocolDiagnostics(
  uri: string,
  analysis: Analysis,
  client: lsp.ClientCapabilities,
): lsp.Diagnostic[] {
  const { lines } = analysis.file;
  const supported = client.textDocument?.publishDiagnostics;
  const canFade = supported?.tagSupport?.valueSet?.includes(lsp.DiagnosticTag.Unnecessary);
  return analysis.diagnostics.map(({ code, severity, message, span, related }) => ({
    source: 'legwork',
    code,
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
