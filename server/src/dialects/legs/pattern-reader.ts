import { quoted } from '../../lexer/charset/readable';
import type { Limits } from '../../text/limits';
import type { Span } from '../../text/span';
import { limitError, ParseError } from '../parse-error';
import type { Cursor } from './cursor';

const LETTER_ESCAPES: Readonly<Record<string, string>> = { n: '\n', t: '\t', s: ' ' };
const ESCAPED_AS_ITSELF = '\\#|$?*+()[]&-^:/';

/** The characters, counts and brackets of one pattern. Throws `ParseError`. */
export class PatternReader {
  /** The end of the last thing read, before any spaces or comment. */
  end: number;
  hasAdditions = false;
  /** A tab looks like space, but is a character to match. */
  firstTab: Span | undefined;
  private depth = 0;

  /** `continueLine` moves to the next line if the pattern goes on there. */
  constructor(
    protected readonly cursor: Cursor,
    private readonly continueLine: () => boolean,
    private readonly limits: Limits,
  ) {
    this.end = cursor.offset;
  }

  protected peek(): string {
    while (this.cursor.peek() === '' && this.continueLine());
    return this.cursor.char;
  }

  protected isAt(text: string): boolean {
    return this.cursor.text.startsWith(text, this.cursor.offset);
  }

  protected advance(): Span {
    const span = this.cursor.charSpan;
    this.end = this.cursor.offset = span.end;
    return span;
  }

  protected parseChar(): number {
    const { cursor } = this;
    if (this.isAt('\\u')) return this.parseCodePoint();
    let char = cursor.char;
    const { start } = this.advance();
    if (char === '\t') this.firstTab ??= cursor.spanFrom(start);
    if (char === '\\') {
      char = cursor.char;
      this.advance();
      const span = cursor.spanFrom(start);
      if (char === '')
        throw new ParseError(span, 'This backslash escapes nothing. Write \\\\ for a backslash.');
      if (char in LETTER_ESCAPES) char = LETTER_ESCAPES[char];
      else if (char === ',') this.hasAdditions = true;
      else if (!ESCAPED_AS_ITSELF.includes(char)) {
        const message =
          `${quoted([char.codePointAt(0) ?? 0])} cannot be escaped. Legs has \\n, \\t, \\s (a space), ` +
          `and a backslash before one of ${[...ESCAPED_AS_ITSELF].join(' ')}. Legwork adds \\u{d} for any code point.`;
        throw new ParseError(span, message);
      }
    }
    return char.codePointAt(0) ?? 0;
  }

  private parseCodePoint(): number {
    const [written, span] = this.takeAddition(/\\u(?:\{\w*\}?)?/y);
    const char = parseInt(/^\\u\{([\da-f]+)\}$/i.exec(written)?.[1] ?? '', 16);
    if (char <= 0x10ffff) return char;
    throw new ParseError(span, 'Write a code point in hexadecimal, from \\u{0} to \\u{10FFFF}.');
  }

  protected parseCount(): readonly [min: number, max: number] {
    const [written, span] = this.takeAddition(/\$\{[\d, ]*\}?/y);
    const form = /^\$\{ *(\d{1,15}) *(?:(,) *(\d{0,15}) *)?\}$/.exec(written);
    if (!form) throw new ParseError(span, 'Write a count as ${3}, ${2,4} or ${2,}.');
    const min = Number(form[1]);
    const max = form[2] ? Number(form[3] || Infinity) : min;
    if (max < min) throw new ParseError(span, `This count runs backwards. Write \${${max},${min}}.`);
    return [min, max];
  }

  private takeAddition(form: RegExp): [string, Span] {
    const start = this.cursor.offset;
    const written = this.cursor.take(form);
    this.end = this.cursor.offset;
    this.hasAdditions = true;
    return [written, this.cursor.spanFrom(start)];
  }

  protected enter(): Span {
    const opener = this.advance();
    if (++this.depth <= this.limits.patternNesting) return opener;
    throw limitError(opener, 'patternNesting', this.limits);
  }

  protected leave(opener: Span, closer: string): void {
    if (this.cursor.char !== closer) this.failOnOpener(opener, closer);
    this.advance();
    this.depth--;
  }

  protected failOnOpener(opener: Span, closer: string): never {
    const char = this.cursor.text[opener.start];
    throw new ParseError(opener, `This ${char} has no ${closer}. Write \\${char} for the character.`);
  }

  protected failOnCloser(): never {
    const { char, charSpan } = this.cursor;
    throw new ParseError(charSpan, `This ${char} closes nothing. Write \\${char} for the character.`);
  }
}
