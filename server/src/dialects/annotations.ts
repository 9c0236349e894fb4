import { keepingLatest, once } from '../collections/memo';
import { LineIndex } from '../text/line-index';
import { firstFrom } from '../text/sorted-spans';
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
/** One of the comments and blanks before a line of code. A blank line ends them. */
const COMMENT_OR_BLANK = /[ \t]+|(?:\r\n|\r(?!\n)|\n)(?![ \t]*[\r\n])|\/\/.*|\/\*[^]*?\*\//y;
/** Of an annotation's line, no more is looked at before it. */
const FARTHEST_LOOK = 1000;

/** Each annotation of a text would otherwise pass over the same long line, or the same run of comments. */
const layoutOf = keepingLatest((text) => ({
  lines: new LineIndex(text),
  closers: once(() => Array.from(text.matchAll(/\*\//g), ({ index }) => ({ start: index, end: index + 2 }))),
  codeAfter: new Map<number, number>(),
}));

/** Every annotation of that name, in file order. */
export function findAnnotations(text: string, name: string): Annotation[] {
  if (!text.includes(ANNOTATION_PREFIX + name)) return [];
  return allAnnotations(text).filter((annotation) => annotation.name === name);
}

/** In file order, whether or not their names mean anything. */
export function allAnnotations(text: string): Annotation[] {
  return [...text.matchAll(ANNOTATION)].flatMap(({ 0: whole, 1: name, 2: rest, index: start }) => {
    if (!IN_COMMENT.test(lineBefore(text, start))) return [];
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
  const { start, end: ownEnd } = lineAt(text, annotation.start);
  if (!NO_CODE.test(lineBefore(text, annotation.start))) return { start, end: ownEnd, isBelow: false };
  const code = codeAfter(text, annotation);
  if (code === undefined) return undefined;
  const { end } = lineAt(text, code);
  return end > code ? { start, end, isBelow: code > ownEnd } : undefined;
}

/**
 * The index of the rule that an annotation stands in, ends the line of, or stands just above, with
 * only comments between. `rules` are in file order. -1 when there is none.
 */
export function annotatedRule(text: string, annotation: Span, rules: readonly Span[]): number {
  const next = firstFrom(rules, annotation.start + 1);
  if (next > 0 && rules[next - 1].end > lineAt(text, annotation.start).start) return next - 1;
  return next < rules.length && (codeAfter(text, annotation) ?? -1) >= rules[next].start ? next : -1;
}

/** Past an annotation's own comment, and those that follow it. Nothing if its own is never closed. */
function codeAfter(text: string, annotation: Span): number | undefined {
  const isLineComment = lineBefore(text, annotation.start).includes('//');
  const { closers, codeAfter: known } = layoutOf(text);
  let at = isLineComment
    ? lineAt(text, annotation.end).end
    : closers().at(firstFrom(closers(), annotation.end))?.end;
  if (at === undefined) return undefined;
  const passed: number[] = [];
  for (
    COMMENT_OR_BLANK.lastIndex = at;
    !known.has(at) && COMMENT_OR_BLANK.test(text);
    at = COMMENT_OR_BLANK.lastIndex
  )
    passed.push(at);
  const code = known.get(at) ?? at;
  for (const offset of passed) known.set(offset, code);
  return code;
}

function lineAt(text: string, offset: number): Span {
  const { lines } = layoutOf(text);
  return lines.lineSpan(lines.lineAt(offset));
}

function lineBefore(text: string, offset: number): string {
  return text.slice(Math.max(lineAt(text, offset).start, offset - FARTHEST_LOOK), offset);
}
