import type { Span } from '../../text/span';
import type { Reader } from './reader';
import type { Definition } from './syntax';

interface Expansion {
  readonly definition: Definition;
  /** How many pending bytes follow its text. */
  readonly restLength: number;
}

/** The bytes of a pattern as Flex sees them: the file, with the text of definitions pushed in front. */
export class PatternInput {
  private pending = '';
  private at = 0;
  private offsetAtPush = 0;
  private expansions: Expansion[] = [];

  constructor(private readonly reader: Reader) {}

  get hasPending(): boolean {
    return this.at < this.pending.length;
  }

  /** The definitions whose text is being read, the innermost last. */
  get openDefinitions(): Definition[] {
    const left = this.pending.length - this.at;
    this.expansions = left === 0 ? [] : this.expansions.filter(({ restLength }) => restLength < left);
    return this.expansions.map(({ definition }) => definition);
  }

  /** Empty at the end of the file. Only ASCII is exact before it is taken. */
  peek(ahead = 0): string {
    const index = this.at + ahead;
    return index < this.pending.length
      ? this.pending[index]
      : this.reader.text.charAt(this.reader.offset + index - this.pending.length);
  }

  /** What a sticky expression matches here, within the pending text or else within the file. */
  match(expression: RegExp): RegExpExecArray | null {
    expression.lastIndex = this.hasPending ? this.at : this.reader.offset;
    return expression.exec(this.hasPending ? this.pending : this.reader.text);
  }

  skip(count = 1): void {
    const fromPending = Math.min(count, this.pending.length - this.at);
    this.at += fromPending;
    this.reader.offset += count - fromPending;
  }

  accept(text: string): boolean {
    for (let index = 0; index < text.length; index++) if (this.peek(index) !== text[index]) return false;
    this.skip(text.length);
    return true;
  }

  takeByte(): number {
    const { reader } = this;
    if (!this.hasPending) {
      const code = reader.text.codePointAt(reader.offset) ?? 0;
      reader.offset += code > 0xffff ? 2 : 1;
      if (code < 0x80) return code;
      this.expansions = [];
      this.pending = reader.patternBytes(String.fromCodePoint(code));
      this.at = 0;
    }
    return this.pending.charCodeAt(this.at++);
  }

  push(definition: Definition, text: string): void {
    const rest = this.pending.slice(this.at);
    this.expansions.push({ definition, restLength: rest.length });
    this.pending = this.reader.patternBytes(text) + rest;
    this.offsetAtPush = this.reader.offset;
    this.at = 0;
  }

  /** How many pending bytes follow the definition that was pushed last. */
  get restLength(): number {
    return this.expansions[this.expansions.length - 1].restLength;
  }

  skipExpansion(): void {
    this.at = this.pending.length - this.restLength;
  }

  /** Whether the last byte that was read closed the definition which had this `restLength`. */
  endsExpansionAt(restLength: number): boolean {
    return this.pending.length - this.at === restLength && this.reader.offset === this.offsetAtPush;
  }

  /** Where to report a fault in the next `length` bytes: there, or on the definition that they come from. */
  spanAhead(length = 1): Span {
    const definition = this.hasPending ? this.openDefinitions.at(-1) : undefined;
    const { offset } = this.reader;
    return definition?.body ?? { start: offset, end: Math.min(offset + length, this.reader.lineEnd()) };
  }

  /** Extends a span from `spanAhead` to here, unless it is a definition's. */
  since(span: Span): Span {
    return 'text' in span ? span : { start: span.start, end: Math.max(span.end, this.reader.offset) };
  }
}
