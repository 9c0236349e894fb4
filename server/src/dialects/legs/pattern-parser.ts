import {
  difference,
  hasChar,
  intersection,
  NO_CHARS,
  singleChar,
  symmetricDifference,
  unionOf,
  type CharSet,
} from '../../lexer/charset/charset';
import { quoted } from '../../lexer/charset/readable';
import { anyOf, choice, oneChar, repeat, sequence, type Pattern } from '../../lexer/pattern';
import type { Report } from '../../text/diagnostic';
import type { Limits } from '../../text/limits';
import type { Span } from '../../text/span';
import { didYouMean } from '../../text/wording';
import { ReadFailure, type Cursor } from './cursor';
import { namedSet, setNames } from './named-sets';
import type { SetExpression } from './syntax';

const LETTER_ESCAPES: Readonly<Record<string, string>> = { n: '\n', t: '\t', s: ' ' };
const ESCAPED_AS_ITSELF = '\\#|$?*+()[]&-^:/';
const REPEATS: Readonly<Record<string, readonly [number, number]>> = {
  '?': [0, 1],
  '*': [0, Infinity],
  '+': [1, Infinity],
};
const SET_OPERATIONS: Readonly<Record<string, (a: CharSet, b: CharSet) => CharSet>> = {
  '&': intersection,
  '-': difference,
  '^': symmetricDifference,
};

/** A member of a set. `char` is there when it is written as one character. */
interface SetItem extends Span {
  readonly chars: CharSet;
  readonly char?: number;
}

/** Reads one token's pattern. Throws `ReadFailure`, and `sets` then holds those before the fault. */
export class PatternParser {
  readonly sets: SetExpression[] = [];
  /** The end of the last thing read, before any spaces or comment. */
  end: number;
  private depth = 0;
  private hasUnknownSet = false;

  /** `continueLine` moves to the next line if the pattern goes on there. */
  constructor(
    private readonly cursor: Cursor,
    private readonly continueLine: () => boolean,
    private readonly limits: Limits,
    private readonly report: Report,
  ) {
    this.end = cursor.offset;
  }

  /** Starts after the colon. Undefined when a set's name is unknown. */
  parse(): Pattern | undefined {
    const pattern = this.parseChoice(this.cursor.spanFrom(this.cursor.offset - 1));
    if (this.peek() === ')') this.failOnCloser();
    return this.hasUnknownSet ? undefined : pattern;
  }

  private peek(): string {
    while (this.cursor.peek() === '' && this.continueLine());
    return this.cursor.char;
  }

  private advance(): Span {
    const span = this.cursor.charSpan;
    this.end = this.cursor.offset = span.end;
    return span;
  }

  private parseChoice(opener: Span): Pattern {
    const parts = [this.parseSequence(opener)];
    while (this.peek() === '|') parts.push(this.parseSequence(this.advance()));
    return choice(parts);
  }

  private parseSequence(before: Span): Pattern {
    const parts: Pattern[] = [];
    for (let char; (char = this.peek()) !== '' && char !== '|' && char !== ')';) {
      if (!(char in REPEATS)) {
        parts.push(this.parseAtom(char));
        continue;
      }
      const span = this.advance();
      const body = parts.pop();
      if (!body)
        throw new ReadFailure(span, `${char} has nothing to repeat. Write \\${char} for the character.`);
      parts.push(repeat(body, ...REPEATS[char]));
    }
    if (parts.length === 0) {
      throw new ReadFailure(before, `Expected a pattern after "${this.cursor.text[before.start]}".`);
    }
    return sequence(parts);
  }

  private parseAtom(char: string): Pattern {
    if (char === ']') this.failOnCloser();
    if (char === '[') return anyOf(this.parseSet(false).chars);
    if (char === '$') return anyOf(this.parseNamedSet(false).chars);
    if (char !== '(') return oneChar(this.parseChar());
    const opener = this.enter();
    const pattern = this.parseChoice(opener);
    this.leave(opener, ')');
    return pattern;
  }

  private parseChar(): number {
    const { cursor } = this;
    let char = cursor.char;
    const { start } = this.advance();
    if (char === '\\') {
      char = cursor.char;
      this.advance();
      const span = cursor.spanFrom(start);
      if (char === '')
        throw new ReadFailure(span, 'This backslash escapes nothing. Write \\\\ for a backslash.');
      if (char in LETTER_ESCAPES) char = LETTER_ESCAPES[char];
      else if (!ESCAPED_AS_ITSELF.includes(char)) {
        const message =
          `${quoted([char.codePointAt(0) ?? 0])} cannot be escaped. Legs has \\n, \\t, \\s (a space), ` +
          `and a backslash before one of ${[...ESCAPED_AS_ITSELF].join(' ')}`;
        throw new ReadFailure(span, message);
      }
    }
    return char.codePointAt(0) ?? 0;
  }

  private parseNamedSet(isNested: boolean): SetItem {
    const { start } = this.advance();
    const name = this.cursor.word().text;
    const span = this.cursor.spanFrom(start);
    this.end = span.end;
    if (!name)
      throw new ReadFailure(span, 'Expected the name of a set after $. Write \\$ for the character.');
    const chars = namedSet(name);
    if (chars) return this.addSet({ ...span, chars, isNested });
    const known = Array.from(setNames(), (other) => `$${other}`);
    this.report('undefined-symbol', span, `There is no set named $${name}.${didYouMean(`$${name}`, known)}`);
    this.hasUnknownSet = true;
    return { ...span, chars: NO_CHARS };
  }

  private parseSet(isNested: boolean): SetItem {
    const opener = this.enter();
    let left = this.parseSetItems(opener, opener);
    let chars = unionOf(left.map((item) => item.chars));
    const warnings: [Span, string][] = [];
    for (let operator; (operator = this.cursor.peek()) in SET_OPERATIONS;) {
      const right = this.parseSetItems(opener, this.advance());
      const [from, to] = [left[left.length - 1], right[0]];
      if (operator === '-' && !this.hasUnknownSet && looksLikeRange(from, to, chars)) {
        const span = { start: from.start, end: to.end };
        warnings.push([span, this.cursor.text.slice(span.start, span.end)]);
      }
      chars = SET_OPERATIONS[operator](chars, unionOf(right.map((item) => item.chars)));
      left = right;
    }
    this.leave(opener, ']');
    for (const [span, text] of warnings) this.report('not-a-range', span, rangeMessage(text));
    const span = this.cursor.spanFrom(opener.start);
    return this.hasUnknownSet ? { ...span, chars } : this.addSet({ ...span, chars, isNested });
  }

  /** A set cannot go on over lines. */
  private parseSetItems(opener: Span, before: Span): SetItem[] {
    const { cursor } = this;
    const items: SetItem[] = [];
    let next: string;
    while ((next = cursor.peek()) !== ']' && !(next in SET_OPERATIONS)) {
      if (next === '') this.failOnOpener(opener, ']');
      if (next === '[') items.push(this.parseSet(true));
      else if (next === '$') items.push(this.parseNamedSet(true));
      else {
        const start = cursor.offset;
        const char = this.parseChar();
        items.push({ start, end: cursor.offset, chars: singleChar(char), char });
      }
    }
    if (items.length > 0) return items;
    if (next === ']' && before === opener) {
      throw new ReadFailure({ start: opener.start, end: cursor.offset + 1 }, 'A set cannot be empty.');
    }
    const span = next === ']' ? before : cursor.charSpan;
    const operator = cursor.text[span.start];
    const negation =
      operator === '^' && before === opener ? ' To negate a set, subtract it: [$Readable - abc].' : '';
    throw new ReadFailure(
      span,
      `${operator} needs a set on each side. Write \\${operator} for the character.${negation}`,
    );
  }

  private addSet(set: SetExpression): SetItem {
    this.sets.push(set);
    return set;
  }

  private enter(): Span {
    const opener = this.advance();
    if (++this.depth <= this.limits.patternNesting) return opener;
    const message = `This pattern nests more than ${this.limits.patternNesting} deep, so it was not checked.`;
    throw new ReadFailure(opener, message, 'limit-exceeded');
  }

  private leave(opener: Span, closer: string): void {
    if (this.cursor.char !== closer) this.failOnOpener(opener, closer);
    this.advance();
    this.depth--;
  }

  private failOnOpener(opener: Span, closer: string): never {
    const char = this.cursor.text[opener.start];
    throw new ReadFailure(opener, `This ${char} has no ${closer}. Write \\${char} for the character.`);
  }

  private failOnCloser(): never {
    const { char, charSpan } = this.cursor;
    throw new ReadFailure(charSpan, `This ${char} closes nothing. Write \\${char} for the character.`);
  }
}

/** Ascending characters around a dash, which either removes nothing or is spelled like `a-z`. */
function looksLikeRange(from: SetItem, to: SetItem, minuend: CharSet): boolean {
  if (from.char === undefined || to.char === undefined || from.char >= to.char) return false;
  const isTight = to.start - from.end === 1;
  const ends = String.fromCodePoint(from.char, to.char);
  return !hasChar(minuend, to.char) || (isTight && /^(?:[a-z]{2}|[A-Z]{2}|\d\d)$/.test(ends));
}

const SETS_FOR_RANGES: Readonly<Record<string, string>> = {
  'a-z': '$Ascii_Lowercase_Letter',
  'A-Z': '$Ascii_Uppercase_Letter',
  '0-9': '$Dec',
  '0-7': '$Oct',
  '1-9': '[$Dec - 0]',
};

function rangeMessage(text: string): string {
  const set = SETS_FOR_RANGES[text.replaceAll(' ', '')];
  const cure = set ? `Write ${set}.` : 'List the characters, or use a named set.';
  return `${text} is not a range: in Legs, - is the difference of the sets on its sides. ${cure}`;
}
