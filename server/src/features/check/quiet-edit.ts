import { isCompiled, type GrammarAnalysis, type Version } from '../../analysis/analysis';
import { RECOVER_PREFIX } from '../../analysis/costs/recover-annotations';
import { namePattern } from '../../analysis/names-in-code';
import { sameElements } from '../../collections/same';
import { ANNOTATION_PREFIX } from '../../dialects/annotations';
import { changedSpan } from '../../text/changed-span';
import type { Diagnostic } from '../../text/diagnostic';
import { hasMark } from '../../text/has-mark';
import { textOf, type Span } from '../../text/span';
import type { CheckResult } from './check';
import { codeParts } from './grammar-code';
import { namesSought } from './wanted-elsewhere';

/**
 * The diagnostics of a new version without parsing it, if its edit lies inside one action or comment and changes
 * no input of any stage of the check. They are the old ones, moved. Each stage is asked by its own code, and the
 * caller has asked the partner finder.
 */
export function diagnosticsAfterQuietEdit(
  { analysis, diagnostics, partners }: CheckResult,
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
    ![before, after].some((text) => hasMark(text, ANNOTATION_PREFIX) || hasMark(text, RECOVER_PREFIX)) &&
    sameElements(codeParts(analysis.file), codeParts(version.file)) &&
    keepsNames(analysis, namesSought(analysis, partners), after, changed.start);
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

/** Whether an edit within one line leaves the names as they were: none is on that line, and no comment over them moves. */
function keepsNames(
  analysis: GrammarAnalysis,
  names: readonly string[],
  after: string,
  offset: number,
): boolean {
  if (names.length === 0) return true;
  const pattern = namePattern(analysis, names);
  const lines = [analysis.file.text, after].map((text) => {
    const end = text.indexOf('\n', offset);
    return text.slice(text.lastIndexOf('\n', offset - 1) + 1, end < 0 ? undefined : end);
  });
  const [old, now] = lines.map((line) => line.match(/\/[*/]|\*\/|`|R"|\\\r?$/g) ?? []);
  return lines.every((line) => !pattern.test(line)) && sameElements(old, now);
}
