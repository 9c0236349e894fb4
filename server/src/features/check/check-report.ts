import type { GrammarClass } from '../../grammar/grammar-class';
import type { Diagnostic } from '../../text/diagnostic';
import type { Range } from '../../text/line-index';
import type { Analysis } from '../../analysis/analysis';
import { conflictReports, type ConflictReport, type ExplainOptions } from './conflict-report';
import { classOf } from '../../analysis/grammar-class';

/** One file's entry in the JSON of `legwork check`. Programs rely on every field: see docs/cli.md. */
export interface FileReport {
  readonly path: string;
  readonly dialect: Analysis['dialect'];
  readonly stats: Stats;
  readonly diagnostics: readonly DiagnosticReport[];
  readonly class?: GrammarClass;
  readonly conflicts?: readonly ConflictReport[];
}

/** Empty when errors kept the automaton from being built. */
export interface Stats {
  readonly states?: number;
  readonly shiftReduce?: number;
  readonly reduceReduce?: number;
  /** Only for Lemon and its kin, where two classes of tokens can overlap. */
  readonly shiftShift?: number;
}

export interface DiagnosticReport extends Pick<Diagnostic, 'code' | 'severity' | 'message'> {
  readonly range: Range;
  readonly related: readonly { readonly path: string; readonly range: Range; readonly message: string }[];
}

export function fileReport(analysis: Analysis, options: ExplainOptions = {}): FileReport {
  const { path, lines } = analysis.file;
  return {
    path,
    dialect: analysis.dialect,
    stats: analysis.kind === 'unknown' ? {} : analysis.stats,
    diagnostics: analysis.diagnostics.map(({ code, severity, message, span, related }) => ({
      code,
      severity,
      message,
      range: lines.rangeOf(span),
      related: related.map((other) => ({ path, range: lines.rangeOf(other.span), message: other.message })),
    })),
    ...(analysis.kind === 'grammar' && {
      class: classOf(analysis),
      conflicts: conflictReports(analysis, options),
    }),
  };
}
