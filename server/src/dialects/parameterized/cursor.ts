import { diagnostic } from '../../text/diagnostic';
import type { Span } from '../../text/span';
import { ParseError } from '../parse-error';
import type { Lexeme } from './lexemes';
import type { GrammarFile } from './syntax';

/** Each level of terms takes a few frames of the stack, here and in all that walks them. */
export const MAX_NESTING = 100;

/** Reads lexemes one by one. The kind `eof` follows the last. */
export class Cursor {
  private index = 0;
  private depth = 0;
  private readonly eof: Lexeme;

  constructor(
    private readonly file: GrammarFile,
    private readonly lexemes: readonly Lexeme[],
  ) {
    const end = lexemes.at(-1)?.end ?? 0;
    this.eof = { kind: 'eof', start: end, end, text: '' };
  }

  get next(): Lexeme {
    return this.peek(0);
  }

  get previous(): Lexeme {
    return this.peek(-1);
  }

  peek(distance: number): Lexeme {
    return this.lexemes[this.index + distance] ?? this.eof;
  }

  at(...kinds: string[]): boolean {
    return kinds.includes(this.next.kind);
  }

  take(): Lexeme {
    const { next } = this;
    if (next !== this.eof) this.index++;
    return next;
  }

  accept(...kinds: string[]): Lexeme | undefined {
    return this.at(...kinds) ? this.take() : undefined;
  }

  expect(what: string, ...kinds: string[]): Lexeme {
    const { next, previous } = this;
    if (this.at(...kinds)) return this.take();
    // The rest of the line may still have to be typed.
    const isLineEnd = next === this.eof || this.file.text.slice(previous.end, next.start).includes('\n');
    if (isLineEnd && !next.problem && previous !== this.eof)
      throw new ParseError(head(previous), `Expected ${what} after ${describe(previous)}.`);
    throw this.unexpected(what);
  }

  unexpected(what: string): ParseError {
    const { next } = this;
    return new ParseError(head(next), next.problem ?? `Expected ${what}, not ${describe(next)}.`);
  }

  /** From `first` to the last lexeme that was taken. */
  since(first: Span): Span {
    return { start: first.start, end: Math.max(first.end, this.previous.end) };
  }

  nested<Result>(read: () => Result): Result {
    if (this.depth >= MAX_NESTING) throw tooDeep(this.previous);
    this.depth++;
    try {
      return read();
    } finally {
      this.depth--;
    }
  }

  report({ code, span, message }: ParseError): void {
    if (this.file.errors.at(-1)?.span.start !== span.start)
      this.file.errors.push(diagnostic(code, span, message));
  }

  /** Reads one statement. After an error, it goes on where `resumes` holds. */
  statement(read: () => void, resumes: () => boolean): void {
    const { index } = this;
    try {
      read();
    } catch (error) {
      if (!(error instanceof ParseError)) throw error;
      this.report(error);
      if (this.index === index) this.take();
      while (!this.at('eof') && !resumes()) this.take();
    }
  }
}

export function tooDeep(span: Span): ParseError {
  return new ParseError(span, `This nests more than ${MAX_NESTING} deep, so Legwork cannot read it.`);
}

/** Code is marked at its brace. */
function head(lexeme: Lexeme): Span {
  return lexeme.kind === 'code' ? { start: lexeme.start, end: lexeme.start + 1 } : lexeme;
}

function describe({ kind, text }: Lexeme): string {
  if (kind === 'eof') return 'the end of the grammar';
  if (kind === 'code') return 'code in braces';
  if (kind === 'prologue') return '%{ ... %}';
  return /^[^\w'"%<]/.test(text) ? `"${text}"` : text;
}
