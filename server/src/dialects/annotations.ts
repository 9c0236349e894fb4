import { once } from '../collections/memo';
import { hasMark } from '../text/has-mark';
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
const IN_COMMENT = /\/\/|\/\*|(?:^|\s)(?:#|--)\s|^[ \t]*\*?[ \t]*$/;
/** Racc's and Happy's openers need a space after them, so that `#define` and `i--` are none. */
const LINE_COMMENT = /\/\/|(?:^|\s)(?:#|--)\s(?!.*\/\*)/;
const NO_CODE = /^[ \t]*(?:\/\/|(?:#|--)\s|\/\*(?!.*\*\/\s*[^\s/])|\*?[ \t]*(?:@legwork\.|$))/;
/** One of the comments and blanks before a line of code. A blank line ends them. */
const COMMENT_OR_BLANK =
  /[ \t]+|(?:\r\n|\r(?!\n)|\n)(?![ \t]*[\r\n])|(?:\/\/|(?:#|--)[ \t]).*|\/\*[^]*?\*\//y;
/** Of an annotation's line, no more is looked at before it. */
const MAX_CONTEXT = 1000;

/** The annotations of one text, and the code that each is about. */
export class Annotations {
  private readonly lines: LineIndex;
  private readonly closers = once(() =>
    Array.from(this.text.matchAll(/\*\//g), ({ index }) => ({ start: index, end: index + 2 })),
  );
  /** By offset, where the code starts. Each annotation would otherwise pass over the same run of comments. */
  private readonly codeStarts = new Map<number, number>();

  constructor(private readonly text: string) {
    this.lines = new LineIndex(text);
  }

  /** In file order, whether or not their names mean anything. */
  all(): Annotation[] {
    if (!hasMark(this.text, ANNOTATION_PREFIX)) return [];
    return [...this.text.matchAll(ANNOTATION)].flatMap(({ 0: whole, 1: name, 2: rest, index: start }) => {
      if (!IN_COMMENT.test(this.lineBefore(start))) return [];
      const value = rest.trimEnd();
      const valueStart = start + whole.length - rest.length;
      const end = valueStart + value.length;
      return { name, value, start, end, valueSpan: { start: valueStart, end } };
    });
  }

  named(name: string): Annotation[] {
    return hasMark(this.text, ANNOTATION_PREFIX + name)
      ? this.all().filter((each) => each.name === name)
      : [];
  }

  /** From an annotation's line to the end of the line of code that it shares or stands just above. */
  linesOf(annotation: Span): (Span & { isBelow: boolean }) | undefined {
    const { start, end: ownEnd } = this.lineAt(annotation.start);
    if (!NO_CODE.test(this.lineBefore(annotation.start))) return { start, end: ownEnd, isBelow: false };
    const code = this.codeAfter(annotation);
    if (code === undefined) return undefined;
    const { end } = this.lineAt(code);
    return end > code ? { start, end, isBelow: code > ownEnd } : undefined;
  }

  /**
   * The index of the rule that an annotation stands in, ends the line of, or stands just above, with
   * only comments between. `rules` are in file order. -1 when there is none.
   */
  ruleOf(annotation: Span, rules: readonly Span[]): number {
    const next = firstFrom(rules, annotation.start + 1);
    if (next > 0 && rules[next - 1].end > this.lineAt(annotation.start).start) return next - 1;
    return next < rules.length && (this.codeAfter(annotation) ?? -1) >= rules[next].start ? next : -1;
  }

  /** Past an annotation's own comment, and those that follow it. Nothing if its own is never closed. */
  private codeAfter(annotation: Span): number | undefined {
    const { text, codeStarts, closers } = this;
    const isLineComment = LINE_COMMENT.test(this.lineBefore(annotation.start));
    let at = isLineComment
      ? this.lineAt(annotation.end).end
      : closers().at(firstFrom(closers(), annotation.end))?.end;
    if (at === undefined) return undefined;
    const passed: number[] = [];
    for (
      COMMENT_OR_BLANK.lastIndex = at;
      !codeStarts.has(at) && COMMENT_OR_BLANK.test(text);
      at = COMMENT_OR_BLANK.lastIndex
    )
      passed.push(at);
    const code = codeStarts.get(at) ?? at;
    for (const offset of passed) codeStarts.set(offset, code);
    return code;
  }

  private lineAt(offset: number): Span {
    return this.lines.lineSpan(this.lines.lineAt(offset));
  }

  private lineBefore(offset: number): string {
    return this.text.slice(Math.max(this.lineAt(offset).start, offset - MAX_CONTEXT), offset);
  }
}

export function unknownAnnotationMessage(name: string, known: readonly string[]): string {
  const nearest = nearestName(name, known);
  const advice = nearest
    ? `Did you mean ${ANNOTATION_PREFIX}${nearest}?`
    : `It has ${listed(known, known.length)}.`;
  return `This kind of file has no ${ANNOTATION_PREFIX}${name}. ${advice}`;
}
