import type { Indentation } from '../../lexer/lexer';
import { items } from './listing';

/** The members of a generated `Lexer` that take the steps of `IndentationScanner`. */
export const INDENTED_STEPPING = `\
  /** The widths of the open blocks, ascending up to the index "blocks". */
  private readonly levels = [0];
  private blocks = 0;
  private openBrackets = 0;
  private lineStart = 0;
  /** The line has had a token that is not skipped. */
  private isInLine = false;
  private width = 0;
  /** The first token of a line waits behind the tokens of its indentation. Otherwise the kind is -1. */
  private waitingKind = -1;
  private waitingEnd = 0;

  /** Returns false at the end of the input. */
  next(): boolean {
    const { omitted } = this;
    for (;;) {
      this.start = this.end;
      const kind =
        this.waitingKind >= 0 ? this.moveToWidth() : this.end < this.length ? this.read() : this.closeAtEnd();
      if (kind < 0) return false;
      this.kindIndex = kind;
      if (omitted === undefined || omitted[kind] === 0) return true;
    }
  }

  private read(): number {
    const { bytes, start } = this;
    let kind = INVALID;
    if (start >= this.hopelessUntil) kind = bytes ? this.scanBytes(bytes, start) : this.scanText(start);
    if (kind === INVALID) kind = this.scanInFull(start);
    if (TRANSITIONS.length > 0) this.followTransition(kind);
    const role = ROLES[kind];
    if (role === "line_break" && this.openBrackets === 0) return this.breakLine(kind);
    if (role === "line_break" || role === "skip") return kind;
    if (role === "open") this.openBrackets++;
    else if (role === "close" && this.openBrackets > 0) this.openBrackets--;
    if (this.isInLine) return kind;
    this.isInLine = true;
    this.width = this.measureLine();
    this.waitingKind = kind;
    this.waitingEnd = this.end;
    this.end = start;
    return this.moveToWidth();
  }

  private breakLine(kind: number): number {
    // The pattern of a line break may take the next line's indentation too.
    for (this.lineStart = this.end; this.lineStart > this.start; this.lineStart--) {
      const unit = this.unitAt(this.lineStart - 1);
      if (unit !== SPACE && unit !== TAB && unit !== FORM_FEED) break;
    }
    if (!this.isInLine) return kind;
    this.isInLine = false;
    return LINE_END;
  }

  private measureLine(): number {
    for (let at = this.lineStart, width = 0; ; at++) {
      const unit = this.unitAt(at);
      if (unit === SPACE) width++;
      else if (unit === TAB) width += TAB_SIZE - (width % TAB_SIZE);
      else if (unit === FORM_FEED) width = 0;
      else return width;
    }
  }

  private unitAt(at: number): number | undefined {
    return this.bytes ? this.bytes[at] : this.text.charCodeAt(at);
  }

  private moveToWidth(): number {
    const { levels, width, waitingKind } = this;
    const level = levels[this.blocks]!;
    if (width === level) {
      this.end = this.waitingEnd;
      this.waitingKind = -1;
      return waitingKind;
    }
    if (width > level) {
      levels[++this.blocks] = width;
      return INDENT;
    }
    if (width <= levels[this.blocks - 1]!) {
      this.blocks--;
      return DEDENT;
    }
    // A line between two levels stays in the deeper block, so each indent still has one dedent.
    this.width = level;
    return INVALID;
  }

  /** Gives -1 when nothing is left open. */
  private closeAtEnd(): number {
    if (this.isInLine) {
      this.isInLine = false;
      return LINE_END;
    }
    if (this.blocks === 0) return -1;
    this.blocks--;
    return DEDENT;
  }
`;

export function indentationConstants({ lineEnd, indent, dedent, roles, tabSize }: Indentation): string {
  const literals = roles.map((role) => JSON.stringify(role ?? ''));
  return `
const SPACE = 0x20;
const TAB = 0x09;
const FORM_FEED = 0x0c;
const TAB_SIZE = ${tabSize};
const LINE_END = ${lineEnd};
const INDENT = ${indent};
const DEDENT = ${dedent};
/** What each kind means for lines and their indentation. */
const ROLES: readonly ("" | "line_break" | "open" | "close" | "skip")[] = [${items(literals, '  ')}];
`;
}
