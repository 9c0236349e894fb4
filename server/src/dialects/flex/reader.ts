import { byteString } from '../../lexer/charset/utf8';
import {
  DIAGNOSTIC_CODES,
  type DiagnosticCode,
  type DiagnosticDetails,
  type Report,
} from '../../text/diagnostic';
import type { Limits } from '../../text/limits';
import type { Span } from '../../text/span';
import { checkEntries } from '../lexer-size';
import { ParseError } from '../parse-error';
import { Suggestions } from '../suggestions';
import { emptySyntax, type FlexSyntax, type Name } from './syntax';

const CHARACTERS_PER_SLICE = 8000;

/** Code that Flex hands to m4 without proper escapes for m4's quotes, `[[` and `]]`. */
export interface UnescapedCode extends Span {
  /** `opening` is a line in `%{ %}` before the first rule. `loose` is a comment or code between rules. */
  readonly place: 'top' | 'opening' | 'loose';
}

/** A position in a file, and the tree read so far. */
export class Reader {
  offset = 0;
  /** The least offset of an error so far. */
  firstErrorOffset = Infinity;
  /** The file ends inside the last line of an action. */
  lacksLineEnd = false;
  readonly unescapedCode: UnescapedCode[] = [];
  /** The last span that was searched for a line feed. A long line is asked for its end again and again. */
  private line: Span = { start: 0, end: -1 };
  private lastCommentCloser: number | undefined;
  private readonly reported = new Set<string>();
  private readonly suggestions = new Suggestions();
  private sliceEnd = CHARACTERS_PER_SLICE;

  constructor(
    readonly text: string,
    readonly limits: Limits,
    private readonly sink: Report,
    readonly syntax: FlexSyntax = emptySyntax(text),
  ) {}

  /** A reader of another text, which reports as this one does. */
  over(text: string): Reader {
    return new Reader(text, this.limits, this.sink, this.syntax);
  }

  get atEnd(): boolean {
    return this.offset >= this.text.length;
  }

  get atLineStart(): boolean {
    return this.offset === 0 || this.text[this.offset - 1] === '\n';
  }

  /** Where the text of the line ends, before any carriage return. */
  lineEnd(from = this.offset): number {
    if (from < this.line.start || from > this.line.end) {
      const found = this.text.indexOf('\n', from);
      this.line = { start: from, end: found < 0 ? this.text.length : found };
    }
    const { end } = this.line;
    if (end === this.text.length) return end;
    return end > from && this.text[end - 1] === '\r' ? end - 1 : end;
  }

  /** The offset after the `*` and `/` that close a comment, if any follow. */
  commentEnd(from: number): number | undefined {
    this.lastCommentCloser ??= this.text.lastIndexOf('*/');
    return from > this.lastCommentCloser ? undefined : this.text.indexOf('*/', from) + 2;
  }

  /** Whether enough text has been read since the last pause to pause again. */
  endsSlice(): boolean {
    if (this.offset < this.sliceEnd) return false;
    this.sliceEnd = this.offset + CHARACTERS_PER_SLICE;
    return true;
  }

  /** Throws `LimitExceeded` once the tree is too large. */
  checkSize(): void {
    const { rules, definitions, conditions, scopes } = this.syntax;
    checkEntries(rules.length, definitions.length + conditions.length + scopes.length, this.limits);
  }

  nextLine(): void {
    this.offset = this.text.indexOf('\n', this.offset) + 1 || this.text.length;
  }

  /** Whether a sticky expression matches here. */
  sees(expression: RegExp): boolean {
    expression.lastIndex = this.offset;
    return expression.test(this.text);
  }

  /** Moves to the end of what a sticky expression matches here, or a global one from here on. */
  skip(expression: RegExp): boolean {
    expression.lastIndex = this.offset;
    if (!expression.test(this.text)) return false;
    this.offset = expression.lastIndex;
    return true;
  }

  /** Moves over what a sticky expression matches here. */
  take(expression: RegExp): Name | undefined {
    const start = this.offset;
    return this.skip(expression) ? this.slice(start, this.offset) : undefined;
  }

  /** The next match of a global expression. */
  search(expression: RegExp): RegExpExecArray | null {
    expression.lastIndex = this.offset;
    return expression.exec(this.text);
  }

  slice(start: number, end: number): Name {
    return { start, end, text: this.text.slice(start, end) };
  }

  /** Text of a pattern as the saved file has it, with one unit for each byte. */
  patternBytes(text: string): string {
    const { singleBytes } = this.syntax;
    if (!singleBytes) return byteString(text);
    return text.replace(/[^\0-\x7f]/gu, (character) => {
      if (!singleBytes.includes(character)) return byteString(character);
      this.syntax.hasLatin1Patterns = true;
      return String.fromCharCode(character.charCodeAt(0) & 0xff);
    });
  }

  restOfLine(from = this.offset): Span {
    return { start: from, end: this.lineEnd(from) };
  }

  /**
   * Reports an error after which the parser may be out of step with the text. Later errors could cascade
   * from it, so they are not reported.
   */
  panic(span: Span, message: string, code: DiagnosticCode = 'syntax-error'): void {
    this.report(span, message, code);
    this.syntax.hasGaps = true;
  }

  /** Reports a diagnostic that leaves the rest parsable. A line gets one error, however often a definition on it is used. */
  report(
    span: Span,
    message: string,
    code: DiagnosticCode = 'syntax-error',
    details?: DiagnosticDetails,
  ): void {
    if (this.syntax.hasGaps) return;
    const isError = (details?.severity ?? DIAGNOSTIC_CODES[code].severity) === 'error';
    const key = isError ? `${this.lineEnd(span.start)}` : `${span.start} ${message}`;
    if (this.reported.has(key)) return;
    this.reported.add(key);
    if (isError) this.firstErrorOffset = Math.min(this.firstErrorOffset, span.start);
    this.sink(code, span, message, details);
  }

  /** " Did you mean x?", for the message of an error. After a gap nobody would see it. */
  suggestion(name: string, candidates: Iterable<string>): string {
    return this.syntax.hasGaps ? '' : this.suggestions.for(name, candidates);
  }

  /** The span from `start` to here, without the white space at its end. */
  trimmedSpanFrom(start: number): Span {
    let end = this.offset;
    while (end > start && this.text[end - 1] <= ' ') end--;
    return { start, end };
  }

  /** Runs `read`. If that throws a `ParseError`, this reports it and gives undefined. */
  attempt<Result>(read: () => Result): Result | undefined {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof ParseError)) throw error;
      this.panic(error.span, error.message, error.code);
      return undefined;
    }
  }
}
