import { DIAGNOSTIC_CODES, type DiagnosticCode, type Severity } from './codes';
import { spanOf, type Span } from './span';

export { DIAGNOSTIC_CODES, type DiagnosticCode, type Severity };

export interface RelatedSpan {
  readonly span: Span;
  readonly message: string;
}

export interface Diagnostic {
  readonly code: DiagnosticCode;
  /** `error` exactly when the real generator would fail. */
  readonly severity: Severity;
  /** Plain text, never markup. */
  readonly message: string;
  readonly span: Span;
  readonly related: readonly RelatedSpan[];
}

export interface DiagnosticDetails {
  readonly severity?: Severity;
  readonly related?: readonly RelatedSpan[];
}

export function diagnostic(
  code: DiagnosticCode,
  span: Span,
  message: string,
  { severity = DIAGNOSTIC_CODES[code].severity, related = [] }: DiagnosticDetails = {},
): Diagnostic {
  return {
    code,
    severity,
    message,
    span: spanOf(span),
    related: related.map((other) => ({ ...other, span: spanOf(other.span) })),
  };
}

/** The details of a diagnostic that points to one other place, if there is one. */
export function relatedTo(span: Span | undefined, message: string): DiagnosticDetails {
  return { related: span ? [{ span, message }] : [] };
}

/** Takes the diagnostics of a check as it finds them. */
export type Report = (...details: Parameters<typeof diagnostic>) => void;

export function reportInto(diagnostics: Diagnostic[]): Report {
  return (...details) => diagnostics.push(diagnostic(...details));
}

export function hasErrors(diagnostics: readonly Diagnostic[]): boolean {
  return diagnostics.some(({ severity }) => severity === 'error');
}

export function inFileOrder(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  return diagnostics.toSorted((a, b) => a.span.start - b.span.start);
}
