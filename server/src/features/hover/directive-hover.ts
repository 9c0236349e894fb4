import { code, DIVIDER, paragraph } from '../../text/rich-text';
import type { Analysis } from '../../analysis/analysis';
import { indexOf } from '../../workspace/sources';
import type { HoverResult } from './hover-result';

/** What the directive, `%define` variable or option under the cursor does, above what else is said of that place. */
export function withDirectiveHover(
  analysis: Analysis,
  offset: number,
  other: HoverResult | undefined,
): HoverResult | undefined {
  const help =
    analysis.kind === 'unknown'
      ? undefined
      : indexOf(analysis.file, analysis.dialect, analysis.limits).helpAt(offset);
  if (!help) return other;
  const { start, end, title, summary } = help;
  return {
    span: { start, end },
    content: [paragraph(code(title)), paragraph(summary), ...(other ? [DIVIDER, ...other.content] : [])],
  };
}
