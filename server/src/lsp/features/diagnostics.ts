import * as lsp from 'vscode-languageserver/node';
import { causeOf } from '../../host/system-error';
import type { Analysis } from '../../service/analysis';
import type { OpenDocument } from '../../service/workspace';
import { DIAGNOSTIC_CODES, type Severity } from '../../text/diagnostic';
import type { Feature } from '../feature';

/** Long enough to gather edits that arrive together, and too short to see. */
const DEBOUNCE_MILLISECONDS = 10;

/** A timer can fire before the loop polls for input, and a message takes more turns to be dispatched. */
const TURNS_TO_READ_AN_EDIT = 3;

const SEVERITIES: Readonly<Record<Severity, lsp.DiagnosticSeverity>> = {
  error: lsp.DiagnosticSeverity.Error,
  warning: lsp.DiagnosticSeverity.Warning,
  info: lsp.DiagnosticSeverity.Information,
  hint: lsp.DiagnosticSeverity.Hint,
};

export const diagnosticsFeature: Feature = ({ connection, client, workspace, documents }) => {
  /** For each document, the version that is wanted and the timer of the next step towards publishing it. */
  const pending = new Map<string, { readonly version: number; readonly timer: NodeJS.Timeout }>();

  function schedule({ uri, version }: OpenDocument, delay: number, step: () => void): void {
    clearTimeout(pending.get(uri)?.timer);
    pending.set(uri, { version, timer: setTimeout(step, delay) });
  }

  function publish(parameters: lsp.PublishDiagnosticsParams): void {
    connection.sendDiagnostics(parameters).catch((error) => console.error(causeOf(error)));
  }

  function compile(document: OpenDocument): void {
    const { uri, version } = document;
    const analysis = workspace.analysis(uri);
    if (!analysis) return;
    const diagnostics = protocolDiagnostics(uri, analysis, client);
    // Edits made during the compile are still unread. Let the loop read them: one that is for this
    // document cancels the timer, so that results for an old version are never sent.
    afterReading(document, TURNS_TO_READ_AN_EDIT, () => publish({ uri, version, diagnostics }));
  }

  function afterReading(document: OpenDocument, turns: number, then: () => void): void {
    schedule(document, 1, turns > 1 ? () => afterReading(document, turns - 1, then) : then);
  }

  documents.onDidChange((uri) => {
    const document = workspace.document(uri);
    if (document) schedule(document, DEBOUNCE_MILLISECONDS, () => compile(document));
  });
  documents.onDidClose((uri) => {
    const last = pending.get(uri);
    clearTimeout(last?.timer);
    pending.delete(uri);
    publish({ uri, version: last?.version, diagnostics: [] });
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
