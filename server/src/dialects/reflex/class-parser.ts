import {
  difference,
  intersection,
  singleChar,
  union,
  unionOf,
  type CharSet,
} from '../../lexer/charset/charset';
import type { Span } from '../../text/span';
import { CONTROL_ESCAPES, type PatternFlags } from '../flex/common-syntax';
import type { Reader } from '../flex/reader';
import type { Name } from '../flex/syntax';
import { limitError, ParseError } from '../parse-error';
import type { KnownDefinition, ReflexContext } from './context';
import { complement, namedClass, withOtherCase } from './named-classes';

const CONTROLS: Readonly<Record<string, number>> = { ...CONTROL_ESCAPES, e: 27 };
const OPERATIONS: Readonly<Record<string, typeof union>> = {
  '+': union,
  '|': union,
  '&': intersection,
  '-': difference,
};
const BYTES_TO_FOLD_UNICODE = 200;
export const USE = /\{[A-Za-z_$\u0080-\uffff][^}\s]*\}/y;

/** Reads the parts of an RE/flex pattern that stand for one character. The reader's text ends with the pattern. */
export class ClassParser {
  readonly uses: Name[] = [];

  constructor(
    protected readonly context: ReflexContext,
    protected readonly reader: Reader,
    protected flags: PatternFlags,
    protected depth: number,
  ) {}

  protected since(start: number): Span {
    return { start, end: Math.max(start + 1, this.reader.offset) };
  }

  protected nested<Result>(read: () => Result): Result {
    const { limits, offset } = this.reader;
    if (++this.depth > limits.patternNesting) throw limitError(this.since(offset), 'patternNesting', limits);
    const result = read();
    this.depth--;
    return result;
  }

  /** Sets count too: `\p{L}` is short, and stands for much. */
  protected spend(bytes: number, place: Span = this.since(this.reader.offset - 1)): void {
    const { context, reader } = this;
    if ((context.expandedBytes += bytes) + context.patterns.steps > reader.limits.expandedBytes)
      throw limitError(place, 'expandedBytes', reader.limits);
  }

  protected inBothCases(set: CharSet): CharSet {
    const { ignoresCase, isUnicode } = this.flags;
    if (!ignoresCase) return set;
    if (isUnicode && (set.at(-1) ?? 0) > 0x80) this.spend(BYTES_TO_FOLD_UNICODE);
    return withOtherCase(set, isUnicode);
  }

  /** Reads `{name}`, and then its definition with `read`. A fault in there is reported on the name. */
  protected expand<Result>(read: (definition: KnownDefinition, reader: Reader) => Result): Result {
    const { reader, context } = this;
    const braces = reader.take(USE);
    if (!braces) throw new ParseError(this.since(reader.offset), 'Expected a [...] class or a {name} here.');
    const use = reader.slice(braces.start + 1, braces.end - 1);
    this.uses.push(use);
    const definition = context.definitions.get(use.text);
    if (!definition) {
      const message = `No definition named ${use.text} stands above.${reader.suggestion(use.text, context.definitions.keys())}`;
      throw new ParseError(use, message, 'undefined-symbol');
    }
    this.spend(definition.text.length, use);
    try {
      return this.nested(() => read(definition, reader.over(definition.text)));
    } catch (error) {
      throw error instanceof ParseError ? new ParseError(use, error.message, error.code) : error;
    }
  }

  /** `[...]` or `{name}`, with any `{+}`, `{|}`, `{&}` and `{-}` after it. */
  protected classExpression(): CharSet {
    const { reader } = this;
    const start = reader.offset;
    let set = this.operand();
    for (let operator; (operator = reader.take(/\{[-+|&]\}/y));) set = this.combined(set, operator.text[1]);
    if (set.length === 0) throw new ParseError(this.since(start), 'This class is empty.');
    return set;
  }

  private combined(left: CharSet, operator: string): CharSet {
    this.spend(left.length >> 4);
    return OPERATIONS[operator](left, this.operand());
  }

  private operand(): CharSet {
    if (this.reader.sees(/\[/y)) return this.nested(() => this.bracket());
    return this.expand((_, reader) => {
      const set = reader.sees(/[[{]/y)
        ? new ClassParser(this.context, reader, this.flags, this.depth).classExpression()
        : undefined;
      if (!set || !reader.atEnd)
        throw new ParseError(this.since(0), 'A class operation needs a definition that is one class.');
      return set;
    });
  }

  private bracket(): CharSet {
    const { reader, flags } = this;
    const start = reader.offset++;
    const isNegated = reader.take(/\^/y) !== undefined;
    let members: CharSet[] = [];
    do {
      if (reader.atEnd) throw new ParseError({ start, end: start + 1 }, 'This [ is never closed.');
      const operator = reader.take(/(?:\|\||&&|--)(?=[[{])/y);
      if (operator) members = [this.combined(unionOf(members), operator.text[0])];
      else members.push(this.range());
    } while (!reader.take(/\]/y));
    const set = this.inBothCases(unionOf(members));
    return isNegated ? complement(set, flags.isUnicode) : set;
  }

  private range(): CharSet {
    const { reader } = this;
    const start = reader.offset;
    const first = this.member();
    if (!reader.take(/-(?!\]|-[[{]|$)/y)) return typeof first === 'number' ? singleChar(first) : first;
    const last = this.member();
    if (typeof first !== 'number' || typeof last !== 'number') {
      throw new ParseError(this.since(start), 'A range needs one character at each end.');
    }
    if (first > last) throw new ParseError(this.since(start), 'This range runs backwards.');
    return [first, last + 1];
  }

  private member(): number | CharSet {
    const { reader } = this;
    const posix = reader.take(/\[:\^?\w+:\]/y);
    if (posix) {
      const name = posix.text
        .slice(2, -2)
        .replace(/xdigit|ascii|\w/, (word) => (word === 'xdigit' ? 'XDigit' : word.toUpperCase()));
      return this.property(name, posix);
    }
    const collated = reader.take(/\[([.=]).\1\]/y);
    if (collated) return singleChar(collated.text.charCodeAt(2));
    if (reader.sees(/\\./sy)) return this.escape();
    const char = this.character();
    if (char < 0x80 || this.flags.isUnicode) return char;
    const bytes = this.bytesOf(char);
    return bytes.length === 1 ? bytes[0] : unionOf(bytes.map(singleChar));
  }

  /** The bytes of a character in the saved file. */
  protected bytesOf(char: number): number[] {
    return Array.from(this.reader.patternBytes(String.fromCodePoint(char)), (byte) => byte.charCodeAt(0));
  }

  protected character(): number {
    const char = this.reader.text.codePointAt(this.reader.offset) ?? 0;
    this.reader.offset += char > 0xffff ? 2 : 1;
    return char;
  }

  protected escape(): number | CharSet {
    const { reader, flags } = this;
    const start = reader.offset++;
    const code = this.numericEscape();
    if (code !== undefined) {
      if (code <= (flags.isUnicode ? 0x10ffff : 0xff)) return code;
      throw new ParseError(
        this.since(start),
        flags.isUnicode ? 'There is no such character.' : 'This character needs %option unicode.',
      );
    }
    const property = reader.take(/[pP](?:\{[^}]*\}|\w)/y)?.text;
    if (property) {
      const name = property.slice(1).replace(/[{}]/g, '');
      return this.property(property[0] === 'P' ? `^${name}` : name, this.since(start));
    }
    if (reader.atEnd) throw new ParseError(this.since(start), 'The pattern ends in a backslash.');
    const letter = reader.take(/[A-Za-z]/y)?.text;
    if (!letter) return this.character();
    if (letter in CONTROLS) return CONTROLS[letter];
    if (letter === 'N') return complement(singleChar(0x0a), flags.isUnicode);
    const lower = letter.toLowerCase();
    if ('dhlsuwx'.includes(lower))
      return this.property(letter === lower ? lower : `^${lower}`, this.since(start));
    throw new ParseError(this.since(start), `RE/flex has no escape \\${letter} here.`);
  }

  private numericEscape(): number | undefined {
    const { reader } = this;
    const control = reader.take(/c[!-~]/y);
    if (control) return control.text.charCodeAt(1) & 0x1f;
    const octal = reader.take(/0[0-7]{0,3}|[1-7][0-7]{0,2}|o\{[0-7]+\}/y);
    if (octal) return parseInt(octal.text.replace(/\D/g, ''), 8);
    const pair = reader
      .take(/ud[89ab][\da-f]{2}\\ud[c-f][\da-f]{2}/iy)
      ?.text.slice(1)
      .split('\\u');
    if (pair) return String.fromCharCode(...pair.map((unit) => parseInt(unit, 16))).codePointAt(0);
    const hex = reader.take(/[xu]\{[\da-fA-F]+\}|x[\da-fA-F]{1,2}|u[\da-fA-F]{4}/y);
    return hex && parseInt(hex.text.slice(1).replace(/[{}]/g, ''), 16);
  }

  private property(written: string, span: Span): CharSet {
    const { isUnicode } = this.flags;
    const name = written.replace(/^\^/, '');
    const set = namedClass(name, isUnicode);
    if (set) this.spend(set.length >> 4, span);
    if (set) return name === written ? set : complement(set, isUnicode);
    const message = namedClass(name, true)
      ? `The class ${name} needs %option unicode.`
      : `There is no class named ${name}.`;
    throw new ParseError(span, message);
  }
}
