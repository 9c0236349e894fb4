import { isCompiled, type Version } from '../../analysis/analysis';
import { RECOVER_PREFIX } from '../../analysis/costs/recover-annotations';
import { sameElements } from '../../collections/same';
import { ANNOTATION_PREFIX } from '../../dialects/annotations';
import { changedSpan } from '../../text/changed-span';
import type { Diagnostic } from '../../text/diagnostic';
import { textOf, type Span } from '../../text/span';
import type { CheckResult } from './check';
import { codeParts } from './grammar-code';

/**
 * The diagnostics of a new version without parsing it, if its edit lies inside one action or comment and changes
 * no input of any stage of the check. They are the old ones, moved. Each stage is asked by its own code, and the
 * caller has asked the partner finder.
 */
export function diagnosticsAfterQuietEdit(
  { analysis, diagnostics }: CheckResult,
  version: Version,
): Diagnostic[] | undefined {
  const [before, after] = [analysis.file.text, version.file.text];
  if (
    !isCompiled(analysis) ||
    version.dialect !== analysis.dialect ||
    version.file.saved !== analysis.file.saved
  )
    return undefined;
  // Taking a quiet edit back is one too.
  if (before === after) return [...diagnostics];
  const changed = changedSpan(before, after);
  const shift = after.length - before.length;
  const isQuiet =
    // Messages quote the numbers of lines.
    !/[\r\n]/.test(textOf(before, changed) + after.slice(changed.start, changed.end + shift)) &&
    analysis.lowered.isQuietEdit?.(changed, after) &&
    // What an annotation applies to depends on the layout around it.
    ![before, after].some((text) => text.includes(ANNOTATION_PREFIX) || text.includes(RECOVER_PREFIX)) &&
    sameElements(codeParts(analysis.file), codeParts(version.file));
  if (!isQuiet) return undefined;

  const spans = diagnostics.flatMap(({ span, related }) => [span, ...related.map((other) => other.span)]);
  const isTouched = (offset: number) => changed.start <= offset && offset <= changed.end;
  if (spans.some(({ start, end }) => isTouched(start) || isTouched(end))) return undefined;
  const move = ({ start, end }: Span) => ({
    start: start > changed.end ? start + shift : start,
    end: end > changed.end ? end + shift : end,
  });
  return diagnostics.map((found) => ({
    ...found,
    span: move(found.span),
    related: found.related.map((other) => ({ ...other, span: move(other.span) })),
  }));
}
