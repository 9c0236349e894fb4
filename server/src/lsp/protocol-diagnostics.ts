import * as lsp from 'vscode-languageserver/node';
import { docsUriOf } from '../host/docs';
import { DIAGNOSTIC_CODES, type Diagnostic, type Severity } from '../text/diagnostic';
import type { SourceFile } from '../text/source-file';
import { mapEach, visitInSlices, type Task } from '../text/task';

export const SEVERITIES: Readonly<Record<Severity, lsp.DiagnosticSeverity>> = {
  error: lsp.DiagnosticSeverity.Error,
  warning: lsp.DiagnosticSeverity.Warning,
  info: lsp.DiagnosticSeverity.Information,
  hint: lsp.DiagnosticSeverity.Hint,
};

const COMPARED_PER_SLICE = 100;

/** With only the fields that the editor supports. */
export function convertDiagnostics(
  client: lsp.ClientCapabilities,
  uri: string,
  { lines }: SourceFile,
  diagnostics: readonly Diagnostic[],
): Task<lsp.Diagnostic[]> {
  const supported = client.textDocument?.publishDiagnostics;
  const canFade = supported?.tagSupport?.valueSet?.includes(lsp.DiagnosticTag.Unnecessary);
  return mapEach(diagnostics, ({ code, severity, message, span, related }): lsp.Diagnostic => {
    const href = supported?.codeDescriptionSupport && docsUriOf(code);
    return {
      source: 'legwork',
      code,
      ...(href && { codeDescription: { href } }),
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
    };
  });
}

export function* compareDiagnostics(
  a: readonly lsp.Diagnostic[],
  b: readonly lsp.Diagnostic[],
): Task<boolean> {
  let areSame = a.length === b.length;
  yield* visitInSlices(a.length, COMPARED_PER_SLICE, (from, to) => {
    areSame &&= JSON.stringify(a.slice(from, to)) === JSON.stringify(b.slice(from, to));
  });
  return areSame;
}
