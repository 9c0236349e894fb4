import type { Span } from '../text/span';

/** `@legwork.NAME value`, in a comment that the real generator ignores. */
export interface Annotation extends Span {
  readonly name: string;
  /** The rest of the comment's line, trimmed. It may be empty. */
  readonly value: string;
  readonly valueSpan: Span;
}

export const ANNOTATION_PREFIX = '@legwork.';

const ANNOTATION = /@legwork\.([\w-]+)[ \t]*((?:(?!\*\/|@legwork\.).)*)/g;
/** What stands before an annotation on its line: a comment's opener, or the margin of a longer comment. */
const IN_COMMENT = /\/\/|\/\*|^[ \t]*\*?[ \t]*$/;
const ONLY_COMMENTS = /^(?:[ \t]|\r?\n(?![ \t]*\r?\n)|\/\/.*(?!.)|\/\*(?:[^*]|\*(?!\/))*\*\/)*$/;

/** Every annotation of that name, in file order. */
export function findAnnotations(text: string, name: string): Annotation[] {
  if (!text.includes(ANNOTATION_PREFIX + name)) return [];
  return [...text.matchAll(ANNOTATION)].flatMap(({ 0: whole, 1: found, 2: rest, index: start }) => {
    if (found !== name || !IN_COMMENT.test(text.slice(lineStart(text, start), start))) return [];
    const value = rest.trimEnd();
    const valueStart = start + whole.length - rest.length;
    const end = valueStart + value.length;
    return { name, value, start, end, valueSpan: { start: valueStart, end } };
  });
}

/**
 * The index of the rule that an annotation stands in, ends the line of, or stands just above, with
 * only comments between. `rules` are in file order. -1 when there is none.
 */
export function annotatedRule(text: string, annotation: Span, rules: readonly Span[]): number {
  const line = lineStart(text, annotation.start);
  const own = rules.findLastIndex(({ start, end }) => start <= annotation.start && end > line);
  if (own >= 0) return own;
  const next = rules.findIndex(({ start }) => start >= annotation.end);
  if (next < 0) return -1;
  const opener = text.slice(line, annotation.start).includes('//') ? '//' : '/*';
  return ONLY_COMMENTS.test(opener + text.slice(annotation.end, rules[next].start)) ? next : -1;
}

function lineStart(text: string, offset: number): number {
  return offset === 0 ? 0 : text.lastIndexOf('\n', offset - 1) + 1;
}
