import { findClass } from '../../analysis/grammar-class';
import { runToEnd } from '../../text/task';
import { inSource, type CheckResult } from './check';
import { conflictReports } from './conflict-report';

/**
 * One file's entry in the JSON of `legwork check`, under the name `path`. Programs rely on every field:
 * `library/api.d.ts` has the type, and the library is held to it.
 */
export function fileReport(
  result: CheckResult,
  { path = result.analysis.file.path, explain }: { readonly path?: string; readonly explain?: boolean } = {},
) {
  const { analysis, partners } = result;
  const { file, diagnostics } = inSource(result);
  const { lines } = file;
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
      class: runToEnd(findClass(analysis)),
      conflicts: conflictReports(analysis, explain, partners.at(0)?.pair),
    }),
  };
}
