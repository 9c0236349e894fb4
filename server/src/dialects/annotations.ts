import type { Span } from '../text/span';
import { listed, nearestName } from '../text/wording';

/** `@legwork.NAME value`, in a comment that the real generator ignores. */
export interface Annotation extends Span {
  readonly name: string;
  /** The rest of the comment's line, trimmed. It may be empty. */
  readonly value: string;
  readonly valueSpan: Span;
}

export const ANNOTATION_PREFIX = '@legwork.';

/** A value that starts in quotes may hold anything there. */
const ANNOTATION = /@legwork\.([\w-]+)[ \t]*((?:"(?:\\.|[^"\\\r\n])*")?(?:(?!\*\/|@legwork\.).)*)/g;
/** What stands before an annotation on its line: a comment's opener, or the margin of a longer comment. */
const IN_COMMENT = /\/\/|\/\*|^[ \t]*\*?[ \t]*$/;
const NO_CODE = /^[ \t]*(?:\/\/|\/\*(?!.*\*\/\s*[^\s/])|\*?[ \t]*(?:@legwork\.|$))/;
/** A blank line ends them. */
const LEADING_COMMENTS = /^(?:[ \t]|(?:\r\n|\r(?!\n)|\n)(?![ \t]*[\r\n])|\/\/.*|\/\*[^]*?\*\/)*/;

/** Every annotation of that name, in file order. */
export function findAnnotations(text: string, name: string): Annotation[] {
  if (!text.includes(ANNOTATION_PREFIX + name)) return [];
  return allAnnotations(text).filter((annotation) => annotation.name === name);
}

/** In file order, whether or not their names mean anything. */
export function allAnnotations(text: string): Annotation[] {
  return [...text.matchAll(ANNOTATION)].flatMap(({ 0: whole, 1: name, 2: rest, index: start }) => {
    const before = text.slice(lineStart(text, start), start);
    if (!IN_COMMENT.test(before)) return [];
    const value = rest.trimEnd();
    const valueStart = start + whole.length - rest.length;
    const end = valueStart + value.length;
    return { name, value, start, end, valueSpan: { start: valueStart, end } };
  });
}

export function unknownAnnotationMessage(name: string, known: readonly string[]): string {
  const nearest = nearestName(name, known);
  const advice = nearest
    ? `Did you mean ${ANNOTATION_PREFIX}${nearest}?`
    : `It has ${listed(known, known.length)}.`;
  return `This kind of file has no ${ANNOTATION_PREFIX}${name}. ${advice}`;
}

/** From an annotation's line to the end of the line of code that it shares or stands just above. */
export function annotatedLines(text: string, annotation: Span): (Span & { isBelow: boolean }) | undefined {
  const start = lineStart(text, annotation.start);
  const before = text.slice(start, annotation.start);
  const ownEnd = lineEnd(text, annotation.end);
  if (!NO_CODE.test(before)) return { start, end: ownEnd, isBelow: false };
  const close = before.includes('//') ? ownEnd : text.indexOf('*/', annotation.end) + 2;
  if (close < annotation.end) return undefined;
  const code = close + (LEADING_COMMENTS.exec(text.slice(close))?.[0].length ?? 0);
  const end = lineEnd(text, code);
  return end > code ? { start, end, isBelow: code > ownEnd } : undefined;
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
  const between = opener + text.slice(annotation.end, rules[next].start);
  return LEADING_COMMENTS.exec(between)?.[0] === between ? next : -1;
}

function lineStart(text: string, offset: number): number {
  let start = offset;
  while (start > 0 && text[start - 1] !== '\n' && text[start - 1] !== '\r') start--;
  return start;
}

function lineEnd(text: string, offset: number): number {
  let end = offset;
  while (end < text.length && text[end] !== '\n' && text[end] !== '\r') end++;
  return end;
}
