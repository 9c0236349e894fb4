import type { Span } from '../../text/span';
import type { Name } from './syntax';

const ASCII_WORD = /\w*/y;
const SPACES_AND_COMMENT = / *(?:\/\/[^\r\n]*)?/y;
const REST_OF_LINE = /[^\r\n]*(?:\r\n?|\n)?/y;

/** A position in a file's text. */
export class Cursor {
  offset = 0;

  constructor(readonly text: string) {}

  get atEnd(): boolean {
    return this.offset >= this.text.length;
  }

  /** The whole character here, or nothing at the end of the line. */
  get char(): string {
    const code = this.text.codePointAt(this.offset);
    return code === undefined || code === 0x0a || code === 0x0d ? '' : String.fromCodePoint(code);
  }

  get charSpan(): Span {
    return { start: this.offset, end: this.offset + this.char.length };
  }

  spanFrom(start: number): Span {
    return { start, end: this.offset };
  }

  /** Moves over what a sticky expression matches here. */
  take(expression: RegExp): string {
    expression.lastIndex = this.offset;
    const taken = expression.exec(this.text)?.[0] ?? '';
    this.offset += taken.length;
    return taken;
  }

  /** Moves over spaces and a comment, and returns the character after them. */
  peek(): string {
    this.take(SPACES_AND_COMMENT);
    return this.char;
  }

  accept(char: string): boolean {
    if (this.peek() !== char) return false;
    this.offset += char.length;
    return true;
  }

  nextLine(): void {
    this.take(REST_OF_LINE);
  }

  word(): Name {
    const start = this.offset;
    this.take(ASCII_WORD);
    // Names in other scripts are rare, and their expression is slow to compile.
    if (this.text.charCodeAt(this.offset) > 0x7f) this.take(/[\p{L}\p{N}_]*/uy);
    return { start, end: this.offset, text: this.text.slice(start, this.offset) };
  }
}
