import type { Analysis } from '../../analysis/analysis';

/** The tool whose rules a file is checked by, as its makers spell it. */
export function readAs(analysis: Analysis): string | undefined {
  if (analysis.kind === 'unknown') return undefined;
  const relative = analysis.kind === 'grammar' ? analysis.lowered.readAs : undefined;
  return relative ?? analysis.dialect.generator?.name ?? 'Legs';
}
