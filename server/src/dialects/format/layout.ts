import { groupBy } from '../../collections/groups';
import { remembered } from '../../collections/memo';
import type { Diagnostic } from '../../text/diagnostic';
import { applyEdits, lineBefore, lineEndAt, replacement, type TextEdit } from '../../text/edit';
import type { Span } from '../../text/span';
import { STEPS_PER_SLICE, visitEach, visitInSlices, type Task } from '../../text/task';
import { Columns, isPadding, WIDEST } from './columns';
import { commonest, habit, isOneLine } from './habits';

/** What a line starts with: these blanks, as many as put it under an earlier word, or its own moved like an earlier line. */
export type Indentation = string | { readonly under: number } | { readonly movesWith: number };

/** What stands before a word inside a line. Padding that lines up with a neighbour outlasts `usual`. */
type Spacing = { readonly usual: string } | SharedColumn;

/** It moves right when one of its words no longer fits. */
interface SharedColumn {
  column: number;
}

const MAX_BLANK_LINES = 2;

/**
 * A dialect's wishes for the blanks of one text, each by the offset of the word that follows them.
 * Only blanks change, and no line is joined or split. A padded word without a wish keeps its column.
 */
export class Layout {
  readonly columns: Columns;
  private readonly kept: Span[] = [];
  private readonly indentations = new Map<number, Indentation>();
  private readonly spacings = new Map<number, Spacing>();

  constructor(readonly text: string) {
    this.columns = new Columns(text);
  }

  /** Nothing inside these changes. They may overlap. */
  keep(spans: readonly (Span | undefined)[]): void {
    for (const span of spans) if (span && span.end > span.start) this.kept.push(span);
  }

  /** Formatting must leave the kept texts as they are. If it does not, the generator would read another file. */
  *keepsSameAs(other: Layout): Task<boolean> {
    const textOf = ({ text, kept }: Layout, at: number) => text.slice(kept[at].start, kept[at].end);
    let isSame = this.kept.length === other.kept.length;
    yield* visitInSlices(this.kept.length, STEPS_PER_SLICE, (from, to) => {
      for (let at = from; isSame && at < to; at++) isSame = textOf(this, at) === textOf(other, at);
    });
    return isSame;
  }

  /** Has no effect on a word inside a line. */
  indent(offset: number, indentation: Indentation | undefined): void {
    if (indentation !== undefined && this.columns.startsLine(offset))
      this.indentations.set(offset, indentation);
  }

  /** Gives those that start a line the indentation that most of them have. */
  indentAlike(items: readonly Span[], isMovable: (item: Span) => boolean = () => true): void {
    const leading = items.filter(({ start }) => this.columns.startsLine(start));
    const gaps = leading.map(({ start }) => this.columns.gapBefore(start));
    const usual = habit(gaps.toSorted((a, b) => a.length - b.length));
    for (const { start } of leading.filter(isMovable)) {
      // Whether spaces stand level with tabs depends on the reader's editor.
      const gap = this.columns.gapBefore(start);
      if (!gap || !usual || gap.includes('\t') === usual.includes('\t')) this.indent(start, usual);
    }
  }

  /** A comment on a line of its own stays level with the line below it. Call this after `indent`. */
  carry(comments: readonly Span[]): void {
    const { text, columns } = this;
    const nextLine = /[ \t]*\r?\n([ \t]*)/y;
    for (const comment of comments.toReversed()) {
      if (text[comment.start] !== '/' || !isOneLine(text, comment)) continue;
      nextLine.lastIndex = comment.end;
      if (nextLine.exec(text)?.[1] !== columns.gapBefore(comment.start)) continue;
      this.indent(comment.start, this.indentations.get(nextLine.lastIndex));
    }
  }

  /** Has no effect on a word that starts a line. */
  space(offset: number, usual = ' '): void {
    this.spacings.set(offset, { usual });
  }

  /** For marks such as `:`: gives all of them a space before, or none, if that is the file's habit. */
  spaceAlike(offsets: readonly number[], fixed: ReadonlySet<number> = new Set()): void {
    const inner = offsets.filter((offset) => !this.columns.startsLine(offset));
    const usual = habit(inner.map((offset) => this.columns.gapBefore(offset)));
    if (usual === '' || usual === ' ')
      for (const offset of inner) if (!fixed.has(offset)) this.space(offset, usual);
  }

  /**
   * Words on neighbouring lines, such as actions. A stray, which lines up with none of them nor of `fixed`,
   * joins the column that most share.
   */
  align(offsets: readonly number[], fixed: readonly number[] = []): void {
    const { columns } = this;
    const cells = offsets
      .filter((offset) => !columns.startsLine(offset) && columns.at(offset) < WIDEST)
      .map((offset) => {
        const gap = columns.gapBefore(offset);
        return { offset, gap, column: columns.at(offset), least: columns.at(offset - gap.length) + 1 };
      });
    const padded = cells.filter(({ gap }) => isPadding(gap));
    const paddedColumns = new Set(padded.map(({ column }) => column));
    const voters = [
      ...cells.map(({ column }) => column),
      ...fixed
        .filter((offset) => !columns.startsLine(offset) && isPadding(columns.gapBefore(offset)))
        .map((offset) => columns.at(offset)),
    ];
    const shared = commonest(voters.filter((column) => paddedColumns.has(column)));
    const isAgreed = shared && shared.count > 1 && shared.count * 2 > voters.length;
    const isRagged =
      shared?.count === 1 &&
      padded.length > 1 &&
      padded.length * 2 > cells.length &&
      padded.every(({ gap }) => !gap.includes('\t'));
    const target = isAgreed
      ? shared.value
      : isRagged
        ? padded
            .map(({ column }) => column)
            .sort((a, b) => a - b)
            .find((column) => cells.every(({ least }) => least <= column))
        : undefined;
    // A tab's width is a guess, so a column of tabs takes in no stray.
    const isSure = cells.every(({ gap, column }) => column !== target || !gap.includes('\t'));
    const wishes = new Map<number, SharedColumn>();
    const company = groupBy([...offsets, ...fixed], (offset) => columns.at(offset));
    for (const { offset, gap, column, least } of cells) {
      const isAlone = company.get(column)?.length === 1;
      const isStray = !isPadding(gap) || isAlone;
      const joins = target !== undefined && isStray && isSure && least <= target;
      const wanted = joins ? target : column;
      if (!gap.includes('\t') && (joins || (gap && paddedColumns.has(column) && !isAlone))) {
        this.spacings.set(
          offset,
          remembered(wishes, wanted, () => ({ column: wanted })),
        );
      } else if (gap === '') this.space(offset);
    }
    for (const offset of fixed) if (columns.gapBefore(offset) === '') this.space(offset);
  }

  /** An action of several lines counts towards the column, but does not move. */
  alignActions(actions: readonly Span[]): void {
    const startsOf = (isShort: boolean) =>
      actions.filter((action) => isOneLine(this.text, action) === isShort).map(({ start }) => start);
    this.align(startsOf(true), startsOf(false));
  }

  *render(): Task<string> {
    const gaps = yield* this.findGaps();
    const first = yield* this.write(gaps);
    // Only now is it known how far each shared column has moved.
    return first === this.text ? first : yield* this.write(gaps);
  }

  private *write(gaps: readonly Span[]): Task<string> {
    const { text, columns } = this;
    const newColumns = new Map<number, number>();
    const newIndentations = new Map<number, string>();
    const edits: TextEdit[] = [];
    let [column, at] = [0, 0];
    const advance = (piece: string) => {
      const lineStart = piece.lastIndexOf('\n') + 1;
      column = columns.after(piece.slice(lineStart), lineStart > 0 ? 0 : column);
    };
    const indentationAt = (offset: number, old: string): string => {
      const wish = this.indentations.get(offset) ?? old;
      if (typeof wish === 'string') return wish;
      if ('under' in wish) {
        const target = newColumns.get(wish.under) ?? columns.at(wish.under);
        return columns.after(old) === target ? old : columns.fill(0, target, old.includes('\t'));
      }
      const leader = lineBefore(text, wish.movesWith);
      const was = /^[ \t]*/.exec(leader)?.[0] ?? '';
      const is = newIndentations.get(wish.movesWith - leader.length + was.length) ?? was;
      return old.startsWith(was) ? is + old.slice(was.length) : old;
    };

    const rewritten = (start: number, end: number, gap: string): string => {
      // A backslash may escape the blank after it, and a lone CR ends a line only to some generators.
      if (text[start - 1] === '\\' || /\r(?!\n)/.test(gap)) return gap;
      const lineEnds = gap.match(/\r?\n/g) ?? [];
      if (end === text.length)
        return start === 0 || text[start - 1] === '\n' ? '' : (lineEnds[0] ?? lineEndAt(text, start));
      if (!columns.startsLine(end)) return lineEnds.length > 0 ? gap : this.spacingAt(end, gap, column);
      const indentation = indentationAt(end, gap.slice(gap.lastIndexOf('\n') + 1));
      newIndentations.set(end, indentation);
      return lineEnds.slice(0, MAX_BLANK_LINES + 1).join('') + indentation;
    };

    yield* visitEach(gaps, (span) => {
      const { start, end } = span;
      advance(text.slice(at, start));
      const gap = text.slice(start, end);
      const blanks = rewritten(start, end, gap);
      if (blanks !== gap) edits.push(replacement(span, blanks));
      advance(blanks);
      newColumns.set(end, column);
      at = end;
    });
    return applyEdits(text, edits);
  }

  private spacingAt(offset: number, gap: string, column: number): string {
    const { columns } = this;
    const wish = this.spacings.get(offset);
    if (wish && 'column' in wish) {
      wish.column = Math.max(wish.column, column + 1);
      return ' '.repeat(wish.column - column);
    }
    const hasTab = gap.includes('\t');
    if (wish && !(isPadding(gap) && (hasTab || columns.linesUp(offset)))) return wish.usual;
    const old = isPadding(gap) ? columns.at(offset) : WIDEST;
    if (old >= WIDEST || columns.after(gap, column) === old) return gap;
    return old > column ? columns.fill(column, old, hasTab) : gap[0];
  }

  /** In order: each run of blanks outside the kept spans, and each place without one that has a wish. */
  private *findGaps(): Task<Span[]> {
    const { text } = this;
    const isKept = new Uint8Array(text.length);
    const isInside = new Uint8Array(text.length + 1);
    yield* visitEach(this.kept, ({ start, end }) => {
      isKept.fill(1, start, end);
      isInside.fill(1, start + 1, end);
    });
    const gaps: Span[] = [];
    let start = 0;
    yield* visitInSlices(text.length + 1, STEPS_PER_SLICE, (from, to) => {
      for (let at = from; at < to; at++) {
        if (!isInside[at]) {
          if (at < text.length && !isKept[at] && ' \t\r\n'.includes(text[at])) continue;
          const isWanted =
            at === text.length ? !isKept[at - 1] : this.spacings.has(at) || this.indentations.has(at);
          if (at > start || isWanted) gaps.push({ start, end: at });
        }
        start = at + 1;
      }
    });
    return gaps;
  }
}

/** What keeps a lexer from being laid out, among its parser's diagnostics. */
export function syntaxFault(found: readonly Diagnostic[], hasGaps: boolean): Diagnostic | undefined {
  const error = found.find(({ code, severity }) => code === 'syntax-error' && severity === 'error');
  return error ?? (hasGaps ? found.findLast(({ severity }) => severity !== 'hint') : undefined);
}
