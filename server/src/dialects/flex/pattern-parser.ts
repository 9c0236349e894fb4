import { remembered } from '../../collections/memo';
import { difference, singleChar, type CharSet } from '../../lexer/charset/charset';
import type { TrailingContext } from '../../lexer/lexer';
import {
  anyOf,
  choice,
  literal,
  MATCHES_NOTHING,
  oneChar,
  repeat,
  sequence,
  type Pattern,
} from '../../lexer/pattern';
import { limitError, ParseError } from '../parse-error';
import { ByteReader, isLetter, withBothCases } from './byte-classes';
import { flagsInGroup, type PatternFlags } from './common-syntax';
import type { PatternSettings } from './options';
import { PatternInput } from './pattern-input';
import type { Reader } from './reader';
import type { Definition, Name, RulePattern } from './syntax';

/** A string whose characters stand for themselves. */
const PLAIN_STRING = /"([ !#-[\]-~]*)"/y;
const USE = /\{([A-Za-z_][\w-]*)\}/y;

/** What the patterns of one file share. */
export interface PatternContext {
  readonly reader: Reader;
  readonly settings: PatternSettings;
  readonly definitions: ReadonlyMap<string, Definition>;
  /** Equal classes share a node, which keeps the sets of a mode few. */
  readonly classes: Map<string, Pattern>;
  /** The first use of each undefined name. */
  readonly undefinedNames: Map<string, Name>;
  /** Definitions that were read as one group, by name and flags. */
  readonly groups: Map<string, KnownGroup>;
  expandedBytes: number;
}

interface KnownGroup {
  readonly pattern: Pattern;
  readonly length: number;
  readonly lengthVaries: boolean;
  readonly expandedBytes: number;
  /** The nesting depth of its use. A deeper use is read anew, so that the limit on nesting holds. */
  readonly depth: number;
}

/** Reads one pattern at the reader's offset. A definition is text that is read in place of its name. */
export class PatternParser {
  readonly uses: Name[] = [];
  private readonly input: PatternInput;
  private readonly bytes: ByteReader;
  private flags: PatternFlags;
  private depth = 0;
  /** The key in `groups` of the definition whose ( comes next. */
  private nextGroup: string | undefined;
  private isBroken = false;
  private isInTail = false;
  // Flex tells a fixed length from the operators alone: to it, `a|b` varies.
  private length = 0;
  private lengthVaries = false;

  constructor(private readonly context: PatternContext) {
    const { reader, settings } = context;
    this.input = new PatternInput(reader);
    this.bytes = new ByteReader(reader, this.input, settings.alphabetSize);
    this.flags = { ignoresCase: settings.ignoresCase, dotIsAll: false, skipsSpace: false, isUnicode: false };
  }

  /** The pattern, unless it uses an undefined name. `followsBar` says that the rule above shares this one's action. */
  parse(mayBeAnchored: boolean, followsBar: boolean): RulePattern | undefined {
    const { input } = this;
    const isCaretWritten = input.peek() === '^';
    this.advanceToToken(true);
    const needsLineStart = (mayBeAnchored || !isCaretWritten) && input.accept('^');
    const head = this.alternatives();
    const trailingContext = this.trailingContext(head, followsBar || this.context.settings.isLexCompatible);
    if (!this.seesEnd()) throw this.unexpected();
    const pattern = trailingContext ? sequence([head, trailingContext.tail]) : head;
    return this.isBroken ? undefined : { pattern, needsLineStart, trailingContext };
  }

  private trailingContext(head: Pattern, isAlwaysVariable: boolean): TrailingContext | undefined {
    const headLength = this.lengthVaries ? 0 : this.length;
    const endsLine = this.seesDollar();
    if (!endsLine && this.input.peek() !== '/') return undefined;
    this.input.skip();
    this.isInTail = true;
    this.lengthVaries = false;
    this.length = endsLine ? 1 : 0;
    const tail = endsLine ? oneChar(0x0a) : this.alternatives();
    if (isAlwaysVariable || (this.lengthVaries && headLength === 0)) {
      return { head, tail, cut: { kind: 'longest-head' } };
    }
    const cut = headLength > 0 ? ({ kind: 'head-length', length: headLength } as const) : undefined;
    return { head, tail, cut: cut ?? { kind: 'tail-length', length: this.length } };
  }

  private alternatives(): Pattern {
    const parts = [this.concatenation()];
    while (this.input.accept('|')) {
      this.lengthVaries = true;
      parts.push(this.concatenation());
    }
    return choice(parts);
  }

  private concatenation(): Pattern {
    let parts: Pattern[] = [];
    for (let stacked = 0; ;) {
      this.advanceToToken();
      const char = this.input.peek();
      if (char === '{' && parts.length > 0 && this.seesCount()) {
        this.checkDepth(++stacked);
        parts = [this.counted(sequence(parts))];
      } else if (
        char === '|' ||
        char === ')' ||
        char === '/' ||
        (char <= '$' && (this.seesEnd() || this.seesDollar()))
      )
        break;
      else parts.push(this.repeated(this.atom()));
    }
    if (parts.length === 0) throw this.unexpected(true);
    return sequence(parts);
  }

  private repeated(body: Pattern): Pattern {
    for (let stacked = 0; ; this.checkDepth(++stacked)) {
      this.advanceToToken();
      const char = this.input.peek();
      if (char === '*' || char === '+' || char === '?') {
        this.input.skip();
        this.lengthVaries = true;
        body = repeat(body, char === '+' ? 1 : 0, char === '?' ? 1 : Infinity);
      } else if (char === '{' && this.seesCount() && !this.context.settings.isPosix)
        body = this.counted(body);
      else return body;
    }
  }

  private counted(body: Pattern): Pattern {
    const { input } = this;
    const found = input.match(/\{(\d+)(,?)(\d*)\}/y);
    if (!found) throw new ParseError(input.spanAhead(), 'A repeat count is written {2}, {2,} or {2,5}.');
    const span = input.spanAhead(found[0].length);
    input.skip(found[0].length);
    this.lengthVaries = true;
    const min = Number(found[1]);
    const max = found[3] ? Number(found[3]) : found[2] ? Infinity : min;
    if (min <= max && (found[3] ? max : min) > 0) return repeat(body, min, max);
    const message =
      min > max
        ? 'This repeat has its larger count first.'
        : max > 0
          ? 'Flex has no {0,}. Write *.'
          : 'Flex cannot repeat zero times.';
    this.context.reader.report(span, message);
    this.isBroken = true;
    return body;
  }

  private atom(): Pattern {
    const { input, flags } = this;
    const char = input.peek();
    if (char === '(')
      return this.nextGroup === undefined ? this.group() : this.definitionGroup(this.nextGroup);
    if (char === '"') return this.string();
    if ('*+?{}'.includes(char) || (char === '<' && input.match(/<<EOF>>/iy))) throw this.unexpected(true);
    if (char !== '[' && char !== '.') return this.character();
    this.length++;
    if (char === '[')
      return this.internedClass(this.bytes.classExpression(flags.ignoresCase, () => this.advanceToToken()));
    input.skip();
    const all = [0, this.context.settings.alphabetSize];
    return this.internedClass(flags.dotIsAll ? all : difference(all, singleChar(0x0a)));
  }

  private character(): Pattern {
    const byte = this.bytes.byte();
    this.length++;
    return this.flags.ignoresCase && isLetter(byte)
      ? this.internedClass(withBothCases(singleChar(byte)))
      : oneChar(byte);
  }

  private internedClass(set: CharSet): Pattern {
    return remembered(this.context.classes, set.join(), () =>
      set.length > 0 ? anyOf(set) : MATCHES_NOTHING,
    );
  }

  private string(): Pattern {
    const { input } = this;
    const plain = this.flags.ignoresCase ? undefined : input.match(PLAIN_STRING)?.[1];
    if (plain !== undefined) {
      input.skip(plain.length + 2);
      this.length += plain.length;
      return literal(plain);
    }
    const opener = input.spanAhead();
    const parts: Pattern[] = [];
    for (input.skip(); !input.accept('"'); parts.push(this.character())) {
      if (input.peek() === '\n' || input.peek() === '')
        throw new ParseError(opener, 'This " is never closed.');
    }
    return sequence(parts);
  }

  private definitionGroup(key: string): Pattern {
    const { input, context, length, lengthVaries, depth } = this;
    this.nextGroup = undefined;
    let known = context.groups.get(key);
    if (known && depth <= known.depth) {
      input.skipExpansion();
      context.expandedBytes += known.expandedBytes;
    } else {
      const { expandedBytes } = context;
      const { restLength } = input;
      this.lengthVaries = false;
      known = {
        pattern: this.group(),
        length: this.length - length,
        lengthVaries: this.lengthVaries,
        expandedBytes: context.expandedBytes - expandedBytes,
        depth,
      };
      // The text of `a)(b` is more than one group.
      if (!this.isBroken && input.endsExpansionAt(restLength)) context.groups.set(key, known);
    }
    this.length = length + known.length;
    this.lengthVaries = lengthVaries || known.lengthVaries;
    return known.pattern;
  }

  private group(): Pattern {
    const { input, flags } = this;
    const opener = input.spanAhead();
    input.skip();
    if (input.peek() === '?' && !this.context.settings.isPosix) {
      const found = input.match(/\?[isx]*(?:-[isx]*)?:/iy);
      if (!found)
        throw new ParseError(opener, 'Flex knows (?i:...), (?s:...), (?x:...), (?-i:...) and (?#...).');
      input.skip(found[0].length);
      this.flags = flagsInGroup(found[0], flags);
    }
    this.depth++;
    this.checkDepth(0);
    const body = this.seesEnd() ? undefined : this.alternatives();
    if (!body || this.seesEnd())
      throw input.hasPending ? this.unexpected() : new ParseError(opener, 'This ( is never closed.');
    if (!input.accept(')')) throw this.unexpected();
    this.depth--;
    this.flags = flags;
    return body;
  }

  /** Moves to the next thing that means something: over comments, free space and the names of definitions. */
  private advanceToToken(isFirst = false): void {
    const { input } = this;
    for (;;) {
      const char = input.peek();
      const use = char === '{' && input.match(USE);
      if (use) this.expand(use[1], isFirst);
      else if (char === '(' && !this.context.settings.isPosix && input.match(/\(\?#/y))
        this.comment(/\(\?#[^)]*\)/y);
      else if (!this.flags.skipsSpace) return;
      else if (char === '/' && input.peek(1) === '*') this.comment(/\/\*[^]*?\*\//y);
      else if (this.seesSpace(0) && !this.seesEnd()) input.skip();
      else return;
    }
  }

  private comment(whole: RegExp): void {
    const { input } = this;
    const found = input.match(whole);
    if (!found) throw new ParseError(input.spanAhead(2), 'This comment is never closed.');
    const { offset, syntax } = this.context.reader;
    if (!input.hasPending) syntax.comments.push({ start: offset, end: offset + found[0].length });
    input.skip(found[0].length);
  }

  private expand(name: string, isFirst: boolean): void {
    const { input, context } = this;
    const open = input.openDefinitions;
    const start = context.reader.offset + 1;
    const use = open.at(-1)?.uses.find(({ text }) => text === name) ?? {
      text: name,
      start,
      end: start + name.length,
    };
    if (!input.hasPending) this.uses.push(use);
    const definition = context.definitions.get(name) ?? this.placeholderFor(use);
    if (open.includes(definition))
      throw new ParseError(use, `${name} is defined in terms of itself.`, 'invalid-declaration');
    const { text } = definition.body;
    const { limits } = context.reader;
    if ((context.expandedBytes += text.length) > limits.expandedBytes)
      throw limitError(use, 'expandedBytes', limits);
    // In Lex's way a definition opens no group, so nothing else bounds a chain of them.
    if (open.length > limits.patternNesting) throw limitError(use, 'patternNesting', limits);
    if (text.startsWith('^') && !isFirst) {
      throw new ParseError(use, `${name} starts with ^, so it can only stand at the start of a pattern.`);
    }
    input.skip(name.length + 2);
    const endsTail = this.isInTail && !this.flags.skipsSpace && /[ \t-\r]/.test(input.peek());
    const isBare = context.settings.isLexCompatible || text.startsWith('^') || text.endsWith('$') || endsTail;
    input.push(definition, isBare ? text : `(${text})`);
    const { ignoresCase, dotIsAll, skipsSpace } = this.flags;
    this.nextGroup =
      isBare || text[0] === '?' ? undefined : `${name} ${+ignoresCase}${+dotIsAll}${+skipsSpace}`;
  }

  /** Notes an undefined name, and lets the rest of the pattern be read. */
  private placeholderFor(use: Name): Definition {
    const { undefinedNames } = this.context;
    if (!undefinedNames.has(use.text)) undefinedNames.set(use.text, use);
    this.isBroken = true;
    return { ...use, name: use, body: { ...use, text: '[x]' }, uses: [] };
  }

  private checkDepth(stackedRepeats: number): void {
    const { limits } = this.context.reader;
    if (this.depth + stackedRepeats > limits.patternNesting)
      throw limitError(this.input.spanAhead(), 'patternNesting', limits);
  }

  private seesSpace(ahead: number): boolean {
    const char = this.input.peek(ahead);
    return (
      char === ' ' || char === '\t' || char === '\n' || (char === '\r' && this.input.peek(ahead + 1) === '\n')
    );
  }

  private seesEnd(): boolean {
    if (this.input.peek() === '') return true;
    // Even in free space, Flex takes some things for the start of a rule or of code.
    return this.flags.skipsSpace
      ? this.input.match(/\n(?:[ \t]*(?:[<^]|%\{)|%%)/y) !== null
      : this.seesSpace(0);
  }

  private seesDollar(): boolean {
    return this.input.peek() === '$' && this.seesSpace(1);
  }

  private seesCount(): boolean {
    return this.input.peek() === '{' && /\d/.test(this.input.peek(1));
  }

  private unexpected(needsPattern = false): ParseError {
    const { input } = this;
    return new ParseError(input.spanAhead(), this.errorMessage(input.peek(), needsPattern));
  }

  private errorMessage(char: string, needsPattern: boolean): string {
    const { input } = this;
    if (this.seesEnd()) {
      return input.hasPending
        ? 'White space ends a pattern, even inside a definition. Quote it, or move a comment to its own line.'
        : 'The pattern ends too early.';
    }
    if (char === '<') return '<<EOF>> must be the whole pattern.';
    if (char === '/' && input.peek(1) === '*')
      return 'A comment among the rules must be indented. To match /*, put it in quotes.';
    if (char === '/' && input.peek(1) === '/')
      return 'Flex has no // comments here. Write an indented /* ... */. To match //, put it in quotes.';
    if ((char === '/' || char === '$') && !needsPattern) {
      return this.isInTail && this.depth === 0
        ? 'A rule can have only one trailing context.'
        : `Trailing context cannot stand inside parentheses or a definition. Write \\${char} for the character.`;
    }
    if (char === ')' && this.depth === 0) return 'This ) closes no (.';
    if (char === '{')
      return 'This { starts neither a {name} nor a repeat count. An action needs a space before it.';
    if (char === '}') return 'This } closes nothing. Write \\} for the character.';
    return `A pattern is missing before this ${char}. Write \\${char} for the character.`;
  }
}
