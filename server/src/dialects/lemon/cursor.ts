import { diagnostic, type Diagnostic } from '../../text/diagnostic';
import type { Span } from '../../text/span';
import { hex } from '../../text/wording';
import { ParseError } from '../parse-error';
import type { Token } from './syntax';

/** The error of a statement that is right as far as it goes, but stops short. */
export class Omission extends ParseError {}

/** A place in the tokens of a Lemon or Citron file. */
export class Cursor {
  readonly warnings: Diagnostic[] = [];
  private at = 0;

  constructor(private readonly tokens: readonly Token[]) {}

  get next(): Token {
    return this.ahead(0);
  }

  get last(): Token {
    return this.tokens[Math.max(0, this.at - 1)];
  }

  get isAtEnd(): boolean {
    return this.next.kind === 'end';
  }

  /** Whether the cursor is at a directive, `name ::=`, `name(label) ::=` or the end. */
  get isAtStatement(): boolean {
    const { kind } = this.next;
    if (kind !== 'name') return kind === 'directive' || kind === 'end';
    return this.sees('::=', 1) || (this.sees('(', 1) && this.sees(')', 3) && this.sees('::=', 4));
  }

  sees(mark: string, distance = 0): boolean {
    const { kind, text } = this.ahead(distance);
    return (kind === 'mark' || kind === 'or') && text === mark;
  }

  take(): Token {
    const token = this.next;
    if (!this.isAtEnd) this.at++;
    return token;
  }

  accept(mark: string): Token | undefined {
    return this.sees(mark) ? this.take() : undefined;
  }

  expect(mark: string): Token {
    return this.accept(mark) ?? this.fail(`“${mark}”`);
  }

  /** A name that starts with a letter. */
  name(wanted: string): Token {
    const isName = this.next.kind === 'name' && !/^\d/.test(this.next.text) && !this.isAtStatement;
    return isName ? this.take() : this.fail(wanted);
  }

  /** The next statement is not to blame for what this one lacks. */
  fail(wanted: string): never {
    if (this.isAtStatement) throw new Omission(this.last, `Expected ${wanted} after this.`);
    const { kind, text, start } = this.next;
    if (kind === 'code')
      throw new ParseError({ start, end: start + 1 }, `Expected ${wanted} before this code.`);
    const code = text.codePointAt(0) ?? 0;
    const isOdd = kind === 'mark' && (code < 0x21 || code > 0x7e);
    const found = isOdd ? `U+${hex(text)}` : `“${text}”`;
    const isQuoted = kind === 'string' || kind === 'file';
    throw new ParseError(this.next, `Expected ${wanted}, not ${isQuoted ? `a ${kind}` : found}.`);
  }

  /** Reports a slip that the generator gets past. */
  warn(span: Span, message: string): void {
    this.warnings.push(diagnostic('syntax-error', span, message, { severity: 'warning' }));
  }

  private ahead(distance: number): Token {
    return this.tokens[Math.min(this.at + distance, this.tokens.length - 1)];
  }
}
