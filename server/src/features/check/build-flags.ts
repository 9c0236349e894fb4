import type { Analysis } from '../../analysis/analysis';
import { unknownFlag } from '../../dialects/build';
import type { Diagnostic } from '../../text/diagnostic';

/** Like a severity in the settings, `-Werror` changes only what is listed, so a file that it fails can still be run. */
export function withBuildFlags(analysis: Analysis, found: readonly Diagnostic[]): readonly Diagnostic[] {
  const { build } = analysis.version.options;
  const remarks = build?.unknownFlags.map((word) => unknownFlag(word, build.program)) ?? [];
  const judged =
    analysis.kind === 'grammar' ? analysis.lowered.applyFlags?.(found, analysis.tables) : undefined;
  return [...remarks, ...(judged ?? found)];
}
