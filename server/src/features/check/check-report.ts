import type { Stats } from '../../analysis/analysis';
import { classOf } from '../../analysis/grammar-class';
import type { GrammarClass } from '../../grammar/grammar-class';
import type { Diagnostic } from '../../text/diagnostic';
import type { Range } from '../../text/line-index';
import type { CheckResult } from './check';
import { conflictReports, type ConflictReport } from './conflict-report';

/** One file's entry in the JSON of `legwork check`. Programs rely on every field: see docs/cli.md. */
export interface FileReport {
  readonly path: string;
  readonly dialect: string;
  readonly stats: Stats;
  readonly diagnostics: readonly DiagnosticReport[];
  readonly class?: GrammarClass;
  readonly conflicts?: readonly ConflictReport[];
}

export interface DiagnosticReport extends Pick<Diagnostic, 'code' | 'severity' | 'message'> {
  readonly range: Range;
  readonly related: readonly { readonly path: string; readonly range: Range; readonly message: string }[];
}

/** `path` is how the report names the file. */
export function fileReport(
  { analysis, diagnostics, partners }: Omit<CheckResult, 'choices'>,
  { path = analysis.file.path, explain }: { readonly path?: string; readonly explain?: boolean } = {},
): FileReport {
  const { lines } = analysis.file;
  return {
    path,
    dialect: analysis.dialect?.name ?? 'unknown',
    stats: analysis.stats,
    diagnostics: diagnostics.map(({ code, severity, message, span, related }) => ({
      code,
      severity,
      message,
      range: lines.rangeOf(span),
      related: related.map((other) => ({ path, range: lines.rangeOf(other.span), message: other.message })),
    })),
    ...(analysis.kind === 'grammar' && {
      class: classOf(analysis),
      conflicts: conflictReports(analysis, explain, partners.at(0)?.pair),
    }),
  };
}
