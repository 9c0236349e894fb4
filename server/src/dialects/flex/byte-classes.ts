import {
  difference,
  intersection,
  singleChar,
  union,
  unionOf,
  type CharSet,
} from '../../lexer/charset/charset';
import type { Span } from '../../text/span';
import { didYouMean } from '../../text/wording';
import { ParseError } from '../parse-error';
import { CONTROL_ESCAPES } from './common-syntax';
import { MAX_TEXT_LENGTH } from './declarations';
import type { PatternInput } from './pattern-input';
import type { Reader } from './reader';

const UPPER: CharSet = [0x41, 0x5b];
const LOWER: CharSet = [0x61, 0x7b];

export const POSIX_CLASSES: ReadonlyMap<string, CharSet> = new Map([
  ['alnum', [0x30, 0x3a, ...UPPER, ...LOWER]],
  ['alpha', [...UPPER, ...LOWER]],
  ['blank', [0x09, 0x0a, 0x20, 0x21]],
  ['cntrl', [0, 0x20, 0x7f, 0x80]],
  ['digit', [0x30, 0x3a]],
  ['graph', [0x21, 0x7f]],
  ['lower', LOWER],
  ['print', [0x20, 0x7f]],
  ['punct', [0x21, 0x30, 0x3a, 0x41, 0x5b, 0x61, 0x7b, 0x7f]],
  ['space', [0x09, 0x0e, 0x20, 0x21]],
  ['upper', UPPER],
  ['xdigit', [0x30, 0x3a, 0x41, 0x47, 0x61, 0x67]],
]);

export function isLetter(byte: number): boolean {
  return (byte | 0x20) >= 0x61 && (byte | 0x20) <= 0x7a;
}

/** Adds the other case of each ASCII letter. */
export function withBothCases(set: CharSet): CharSet {
  const raised = intersection(set, LOWER).map((bound) => bound - 0x20);
  const lowered = intersection(set, UPPER).map((bound) => bound + 0x20);
  return unionOf([set, raised, lowered]);
}

/** Reads the parts of a pattern that stand for one byte. */
export class ByteReader {
  constructor(
    private readonly reader: Reader,
    private readonly input: PatternInput,
    private readonly alphabetSize: number,
  ) {}

  /** A plain byte or an escape. */
  byte(): number {
    const { input } = this;
    const isEscape = input.peek() === '\\' && input.peek(1) !== '\n' && input.peek(1) !== '';
    if (!isEscape && input.peek() < '\x80') return input.takeByte();
    const span = input.spanAhead();
    const byte = isEscape ? this.escape() : input.takeByte();
    if (byte >= this.alphabetSize) {
      const message = 'This scanner is 7 bits wide, so it cannot match a byte above 127. Add %option 8bit.';
      this.reader.report(input.since(span), message);
    }
    return byte;
  }

  private escape(): number {
    const { input } = this;
    input.skip();
    const number = input.match(/([0-7]{1,3})|([xX])([\da-fA-F]{1,2})/y);
    if (number) {
      input.skip(number[0].length);
      // Flex takes the digits after a capital X too, and then forgets them.
      if (number[2] === 'X') return 0x58;
      return number[1] ? parseInt(number[1], 8) & 0xff : parseInt(number[3], 16);
    }
    const byte = input.takeByte();
    return CONTROL_ESCAPES[String.fromCharCode(byte)] ?? byte;
  }

  /** `[...]`, with any `{-}` and `{+}` after it. `skipSpace` passes what may stand between them. */
  classExpression(ignoresCase: boolean, skipSpace: () => void): CharSet {
    const { input } = this;
    let { members, isNegated } = this.bracket(ignoresCase);
    const resolve = (set: CharSet, negated: boolean) =>
      negated ? difference([0, this.alphabetSize], set) : set;
    for (skipSpace(); input.match(/\{[-+]\}/y); skipSpace()) {
      const span = input.spanAhead(3);
      const isUnion = input.peek(1) === '+';
      input.skip(3);
      skipSpace();
      if (input.peek() !== '[') throw new ParseError(span, 'This operator needs a [...] class on each side.');
      const right = this.bracket(ignoresCase);
      // Flex unites the listed members, and forgets the ^ of either side.
      members = isUnion
        ? union(members, right.members)
        : difference(resolve(members, isNegated), resolve(right.members, right.isNegated));
      isNegated = false;
    }
    return resolve(members, isNegated);
  }

  private bracket(ignoresCase: boolean): { members: CharSet; isNegated: boolean } {
    const { input } = this;
    const opener = input.spanAhead();
    input.skip();
    const isNegated = input.accept('^');
    const parts: CharSet[] = [];
    do {
      if (input.peek() === '\n' || input.peek() === '')
        throw new ParseError(opener, 'This [ is never closed.');
      parts.push(this.namedClass(ignoresCase) ?? this.range(ignoresCase));
      if (this.seesDash()) {
        throw new ParseError(
          input.spanAhead(),
          'This - has no character to start a range. Write \\- for a dash.',
        );
      }
    } while (!input.accept(']'));
    const whole = input.since(opener);
    if (!('text' in whole) && whole.end - whole.start > MAX_TEXT_LENGTH) {
      this.reader.report(whole, `A class must be shorter than ${MAX_TEXT_LENGTH} bytes.`);
    }
    return { members: unionOf(parts), isNegated };
  }

  private seesDash(): boolean {
    return this.input.peek() === '-' && !']\n'.includes(this.input.peek(1));
  }

  private namedClass(ignoresCase: boolean): CharSet | undefined {
    const { input } = this;
    const found = input.peek() === '[' && input.match(/\[:(\^?)([a-z]+):\]/iy);
    if (!found) return undefined;
    const span = input.spanAhead(found[0].length);
    input.skip(found[0].length);
    const name = found[2].toLowerCase();
    const set = POSIX_CLASSES.get(name);
    if (!set) {
      const message = `There is no class named ${name}.${didYouMean(name, POSIX_CLASSES.keys())}`;
      this.reader.report(span, message);
      return [0, this.alphabetSize];
    }
    if (!found[1]) return ignoresCase ? withBothCases(set) : set;
    if (!ignoresCase || (set !== UPPER && set !== LOWER)) return difference([0, this.alphabetSize], set);
    this.reader.report(span, `Where case is ignored, Flex adds nothing for ${found[0]}.`, 'ambiguous-range');
    return [];
  }

  private range(ignoresCase: boolean): CharSet {
    const { input } = this;
    const start = input.spanAhead();
    const first = this.byte();
    if (!this.seesDash())
      return ignoresCase && isLetter(first) ? withBothCases(singleChar(first)) : singleChar(first);
    input.skip();
    if (this.seesDash() || input.match(/\[:\^?[a-z]+:\]/iy)) {
      throw new ParseError(input.since(start), 'This range has no last character.');
    }
    const last = this.byte();
    if (first > last) {
      this.reader.report(input.since(start), 'This range runs backwards.');
      return [last, first + 1];
    }
    return ignoresCase ? this.caselessRange(first, last, input.since(start)) : [first, last + 1];
  }

  /** Flex adds the other case only when both ends are letters of one case. */
  private caselessRange(first: number, last: number, span: Span): CharSet {
    const range = [first, last + 1];
    const full = withBothCases(range);
    if (isLetter(first) && isLetter(last) && (first ^ last) < 0x20) return full;
    if (difference(full, range).length > 0) {
      const message =
        'Case is ignored here, but Flex does not add the other case of the letters in this range.';
      this.reader.report(span, message, 'ambiguous-range');
    }
    return range;
  }
}
