import { changedSpan } from '../../text/changed-span';
import type { Diagnostic } from '../../text/diagnostic';
import type { Span } from '../../text/span';
import type { Analysis } from '../../analysis/analysis';

/**
 * What is looked for in comments and code outside the dialect's own checks: annotations, tokens that code
 * hands to the parser, and the marks by which dialects and partners are found.
 */
const TELLING =
  /@(?:legwork|recover)|\b(?:return|yychar|YYBACKUP|yylex)\b|['%\0]|::=|^(?:rule|class|\/lex)\b|^\S*\s*->/m;

/**
 * The diagnostics of an edited text without reading it again, if the edit is of the commonest kind: inside
 * one action or comment, and of no concern to any check. They are the old ones, moved.
 */
export function diagnosticsAfterQuietEdit(analysis: Analysis, edited: string): Diagnostic[] | undefined {
  if (analysis.kind !== 'grammar' || !analysis.tables || !analysis.isQuietEdit) return undefined;
  const { text } = analysis.file;
  const changed = changedSpan(text, edited);
  const shift = edited.length - text.length;
  const [before, after] = [
    linesAround(text, changed),
    linesAround(edited, { ...changed, end: changed.end + shift }),
  ];
  if (TELLING.test(before) || TELLING.test(after) || !analysis.isQuietEdit(changed, edited)) return undefined;
  // An annotation finds its rule by lines, and a message may quote a line's number.
  const dependsOnLines =
    /@(?:legwork|recover)/.test(text) ||
    analysis.diagnostics.some(({ message }) => /\bline \d/.test(message));
  if (dependsOnLines && before.split('\n').length !== after.split('\n').length) return undefined;

  const spans = analysis.diagnostics.flatMap(({ span, related }) => [
    span,
    ...related.map((other) => other.span),
  ]);
  const isTouched = (offset: number) => changed.start <= offset && offset <= changed.end;
  if (spans.some(({ start, end }) => isTouched(start) || isTouched(end))) return undefined;
  const move = ({ start, end }: Span) => ({
    start: start > changed.end ? start + shift : start,
    end: end > changed.end ? end + shift : end,
  });
  return analysis.diagnostics.map((found) => ({
    ...found,
    span: move(found.span),
    related: found.related.map((other) => ({ ...other, span: move(other.span) })),
  }));
}

function linesAround(text: string, { start, end }: Span): string {
  const lineEnd = text.indexOf('\n', end);
  return text.slice(text.lastIndexOf('\n', start - 1) + 1, lineEnd < 0 ? text.length : lineEnd);
}
