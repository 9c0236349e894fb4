import {
  difference,
  intersection,
  singleChar,
  symmetricDifference,
  union,
  type CharSet,
} from '../../lexer/charset/charset';
import { anyOf, oneChar } from '../../lexer/pattern';
import type { Report } from '../../text/diagnostic';
import type { Limits } from '../../text/limits';
import { spanFromTo, type Span } from '../../text/span';
import { ParseError } from '../parse-error';
import type { Cursor } from './cursor';
import { fixed, fixedChars, joined, repeated } from './expressions';
import { looksLikeRange, rangeMessage, type SetItem } from './mistaken-ranges';
import { isAddedSet, namedSet } from './named-sets';
import { PatternReader } from './pattern-reader';
import type { Expression, Name, ParameterUse, SetExpression, SetGroup, Use } from './syntax';

const REPEATS: Readonly<Record<string, readonly [number, number]>> = {
  '?': [0, 1],
  '*': [0, Infinity],
  '+': [1, Infinity],
};
const SET_OPERATIONS: Readonly<Record<string, SetGroup['operation']>> = {
  '&': intersection,
  '-': difference,
  '^': symmetricDifference,
};

/** Reads one definition's pattern. Throws `ParseError`, and the lists then hold what came before the fault. */
export class PatternParser extends PatternReader {
  readonly sets: SetExpression[] = [];
  readonly uses: Use[] = [];
  readonly parameterUses: ParameterUse[] = [];
  start: number | undefined;
  /** The index of the first parameter with each name. */
  private readonly parameters: ReadonlyMap<string, number>;

  constructor(
    cursor: Cursor,
    continueLine: () => boolean,
    /** Charges each set that is computed to a limit. */
    private readonly count: (chars: CharSet) => void,
    parameters: readonly Name[],
    limits: Limits,
    private readonly report: Report,
  ) {
    super(cursor, continueLine, limits);
    this.parameters = new Map(parameters.map(({ text }, index) => [text, index] as const).reverse());
  }

  /** Parses the pattern that starts after the colon. */
  parse(): Expression {
    const colon = this.cursor.spanFrom(this.cursor.offset - 1);
    this.peek();
    this.start = this.cursor.offset;
    const body = this.parseChoice(colon);
    if (this.peek() === ')') this.failOnCloser();
    return body;
  }

  /** A comma is an ordinary character, except directly inside a list of arguments. */
  private parseChoice(opener: Span, enders = '|)'): Expression {
    const parts = [this.parseSequence(opener, enders)];
    while (this.peek() === '|') parts.push(this.parseSequence(this.advance(), enders));
    return joined('choice', parts);
  }

  private parseSequence(before: Span, enders: string): Expression {
    const parts: Expression[] = [];
    for (let char; (char = this.peek()) !== '' && !enders.includes(char);) {
      const isCount = char === '$' && this.isAt('${');
      if (!isCount && !(char in REPEATS)) {
        parts.push(this.parseAtom(char));
        continue;
      }
      const body = parts.pop();
      if (!body) {
        const message = `${isCount ? 'This count' : char} has nothing to repeat. Write \\${char} for the character.`;
        throw new ParseError(this.advance(), message);
      }
      if (!isCount) this.advance();
      const [min, max] = isCount ? this.parseCount() : REPEATS[char];
      // A count is left to expansion, which bounds the size.
      parts.push(isCount ? { kind: 'repeat', body, min, max } : repeated(body, min, max));
    }
    if (parts.length === 0) {
      const advice = enders.includes(',') && this.isAt(',') ? ' Write \\, for a comma in an argument.' : '';
      throw new ParseError(before, `Expected a pattern after "${this.cursor.text[before.start]}".${advice}`);
    }
    return joined('sequence', parts);
  }

  private parseAtom(char: string): Expression {
    if (char === ']') this.failOnCloser();
    if (char === '[') return this.parseSet(false);
    if (char === '$') return this.parseDollar(false);
    if (char !== '(') return fixed(oneChar(this.parseChar()));
    const opener = this.enter();
    const body = this.parseChoice(opener);
    this.leave(opener, ')');
    return body;
  }

  private parseDollar(isNested: boolean): Expression {
    const { cursor } = this;
    const { start } = this.advance();
    if (cursor.char === '[') return this.parseRanges(start, isNested);
    const name = cursor.word();
    const span = cursor.spanFrom(start);
    this.end = span.end;
    if (!name.text)
      throw new ParseError(
        span,
        'Expected the name of a set or a fragment after $. Write \\$ for the character.',
      );

    const index = this.parameters.get(name.text);
    if (index !== undefined) {
      const parameter = { kind: 'parameter', ...span, name, index } as const;
      this.parameterUses.push(parameter);
      return parameter;
    }
    const chars = namedSet(name.text);
    this.hasAdditions ||= !chars || isAddedSet(name.text);
    if (chars) return this.addSet(start, chars, isNested);

    // The use is listed first, so that the name is known even if its arguments are half typed.
    const use = { kind: 'use' as const, ...span, name, args: new Array<Expression>() };
    this.uses.push(use);
    if (cursor.char !== '(') return use;
    const opener = this.enter();
    if (this.peek() !== ')') use.args.push(this.parseChoice(opener, '|),'));
    while (this.peek() === ',') use.args.push(this.parseChoice(this.advance(), '|),'));
    this.leave(opener, ')');
    use.end = this.end;
    return use;
  }

  private parseSet(isNested: boolean): Expression {
    const opener = this.enter();
    let left = this.parseSetItems(opener, opener);
    const groups: SetGroup[] = [{ operation: union, members: left }];
    let chars = this.charsOf(left);
    const mistaken: Span[] = [];
    for (let operator; (operator = this.cursor.peek()) in SET_OPERATIONS;) {
      const right = this.parseSetItems(opener, this.advance());
      const [from, to] = [left[left.length - 1], right[0]];
      if (operator === '-' && chars && looksLikeRange(from, to, chars)) mistaken.push(spanFromTo(from, to));
      const others = this.charsOf(right);
      chars = chars && others && SET_OPERATIONS[operator](chars, others);
      if (chars) this.count(chars);
      groups.push({ operation: SET_OPERATIONS[operator], members: right });
      left = right;
    }
    this.leave(opener, ']');
    for (const span of mistaken)
      this.report('not-a-range', span, rangeMessage(this.cursor.text.slice(span.start, span.end)));
    return chars ? this.addSet(opener.start, chars, isNested) : { kind: 'set', groups };
  }

  /** `$[a-z _]`: a union in which a dash makes a range. */
  private parseRanges(start: number, isNested: boolean): Expression {
    this.hasAdditions = true;
    const opener = this.enter();
    const members = this.parseSetItems(opener, opener);
    while (this.cursor.peek() === '-') {
      const dash = this.advance();
      const [to, ...rest] = this.parseSetItems(opener, dash);
      const from = members[members.length - 1];
      const span = spanFromTo(from, to);
      if (from.char === undefined || to.char === undefined) {
        const message = 'A range needs one character on each side. To subtract, nest the set: [$[a-z] - x].';
        throw new ParseError(dash, message);
      }
      if (from.char > to.char) throw new ParseError(span, 'This range runs backwards.');
      members[members.length - 1] = { ...span, value: fixed(anyOf([from.char, to.char + 1])) };
      for (const member of rest) members.push(member);
    }
    const { char, charSpan } = this.cursor;
    if (char !== ']') {
      const message = `$[...] only unites. Nest it, as in [$[a-z] ${char} x], or write \\${char} for the character.`;
      throw new ParseError(charSpan, message);
    }
    this.leave(opener, ']');
    const chars = this.charsOf(members);
    return chars
      ? this.addSet(start, chars, isNested)
      : { kind: 'set', groups: [{ operation: union, members }] };
  }

  /** A set cannot go on over lines. */
  private parseSetItems(opener: Span, before: Span): SetItem[] {
    const { cursor } = this;
    const items: SetItem[] = [];
    let next: string;
    while ((next = cursor.peek()) !== ']' && !(next in SET_OPERATIONS)) {
      if (next === '') this.failOnOpener(opener, ']');
      const start = cursor.offset;
      if (next === '[' || next === '$') {
        const value = next === '[' ? this.parseSet(true) : this.parseDollar(true);
        items.push({ start, end: this.end, value });
      } else {
        const char = this.parseChar();
        items.push({ start, end: this.end, value: fixed(anyOf(singleChar(char))), char });
      }
    }
    if (items.length > 0) return items;
    if (next === ']' && before === opener) {
      throw new ParseError({ start: opener.start, end: cursor.offset + 1 }, 'A set cannot be empty.');
    }
    const span = next === ']' ? before : cursor.charSpan;
    const operator = cursor.text[span.start];
    const negation =
      operator === '^' && before === opener ? ' To negate a set, subtract it: [$Readable - abc].' : '';
    throw new ParseError(
      span,
      `${operator} needs a set on each side. Write \\${operator} for the character.${negation}`,
    );
  }

  private charsOf(members: readonly SetItem[]): CharSet | undefined {
    for (const { value } of members)
      if (value.kind === 'fixed' && value.pattern.kind === 'chars') this.count(value.pattern.chars);
    return fixedChars(members);
  }

  private addSet(start: number, chars: CharSet, isNested: boolean): Expression {
    this.sets.push({ start, end: this.end, chars, isNested });
    return fixed(anyOf(chars));
  }
}
