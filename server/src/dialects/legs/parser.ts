import { quoted } from '../../lexer/charset/readable';
import { literal, type Pattern } from '../../lexer/pattern';
import type { Report } from '../../text/diagnostic';
import type { Limits } from '../../text/limits';
import { spanFromTo, spanOf, type Span } from '../../text/span';
import { nearestName } from '../../text/wording';
import { Cursor, ReadFailure } from './cursor';
import { PatternParser } from './pattern-parser';
import type { LegsSyntax, ModeDefinition, Name, SectionKind, TokenDefinition, Transition } from './syntax';

const SECTION_KINDS: readonly SectionKind[] = ['license', 'patterns', 'modes', 'transitions'];
const INDENT = /[ \t]*/y;
const OLD_DEFINITION_OR_HEADER = /[\w\u00aa-\uffff]+ *:|# *(?:[Pp]atterns|[Mm]odes|[Tt]ransitions)/y;

/** Reads both the current syntax and that of 2019. A faulty definition gets one error. */
export function parseLegs(text: string, limits: Limits, report: Report): LegsSyntax {
  return new Parser(new Cursor(text), limits, report).parse();
}

class Parser {
  private readonly headers: { kind: SectionKind; header: Span }[] = [];
  private readonly tokens: TokenDefinition[] = [];
  private readonly modes: ModeDefinition[] = [];
  private readonly transitions: Transition[] = [];
  private section: SectionKind = 'patterns';
  private hasGaps = false;
  /** Follows a header that could not be understood, so lines of another form are no further errors. */
  private isLost = false;
  /** Only the 2019 version can read the file, and there indentation means nothing. */
  private isOldFile = false;

  constructor(
    private readonly cursor: Cursor,
    private readonly limits: Limits,
    private readonly report: Report,
  ) {}

  parse(): LegsSyntax {
    const { cursor, headers, tokens, modes, transitions } = this;
    cursor.take(/\uFEFF/y);
    for (; !cursor.atEnd; cursor.nextLine()) {
      try {
        this.parseLine();
      } catch (error) {
        this.recover(error);
      }
    }
    const sections = headers.map(({ kind, header }, at) => {
      const end = at + 1 < headers.length ? headers[at + 1].header.start : cursor.text.length;
      return { kind, header, start: header.start, end };
    });
    return { sections, tokens, modes, transitions, hasGaps: this.hasGaps };
  }

  private recover(error: unknown): void {
    if (!(error instanceof ReadFailure)) throw error;
    if (!this.isLost) this.report(error.code, error.span, error.message);
    this.hasGaps = true;
  }

  private parseLine(): void {
    const { cursor } = this;
    if (this.section === 'license' && cursor.char !== '#') return;
    const indent = this.parseIndent();
    const first = cursor.peek();
    if (first === '') return;
    if (first === '#') this.parseHeader();
    else if (this.section === 'patterns') this.parseTokens(indent);
    else if (this.section === 'modes') this.parseMode();
    else this.parseTransition();
  }

  private parseIndent(): number {
    const start = this.cursor.offset;
    const indent = this.cursor.take(INDENT);
    if (indent.includes('\t')) {
      this.report(
        'syntax-error',
        this.cursor.spanFrom(start),
        'Legs takes only spaces as indentation, not tabs.',
      );
    }
    return indent.length;
  }

  private parseHeader(): void {
    const { cursor } = this;
    const start = cursor.offset;
    const title = cursor.take(/[^\r\n]*/y).replace(/^# */, '');
    const header = cursor.spanFrom(start);
    const spelled = title.charAt(0).toLowerCase() + title.slice(1);
    let kind = SECTION_KINDS.find((known) => spelled.startsWith(known));
    if (!kind) {
      const word = /^\w*/.exec(title)?.[0].toLowerCase() ?? '';
      const nearest = nearestName(word, SECTION_KINDS);
      kind = SECTION_KINDS.find((known) => known === nearest || (word && known.startsWith(word)));
      const advice = kind
        ? `Did you mean # ${kind[0].toUpperCase()}${kind.slice(1)}?`
        : 'The sections are License, Patterns, Modes and Transitions. A comment starts with //.';
      this.report('syntax-error', header, `This is not a section header. ${advice}`);
      this.hasGaps = true;
    } else if (kind !== 'license' && spelled.trimEnd() !== kind) this.isOldFile = true;
    this.isLost = !kind;
    if (kind) this.headers.push({ kind: (this.section = kind), header });
  }

  /** Legs lets several keywords, and then a pattern, share a line. */
  private parseTokens(indent: number): void {
    const { cursor, tokens } = this;
    if (this.headers.length === 0) this.isOldFile = true;
    const names = [this.expectName('the name of a token')];
    while (/\w/.test(cursor.peek())) names.push(cursor.word());
    const [first, second] = names;
    const hasPattern = cursor.accept(':');
    if (!hasPattern && cursor.char !== '') {
      tokens.push({ ...spanOf(first), name: first, pattern: undefined, sets: [] });
      cursor.offset = first.end;
      const failure = this.unexpected(`":" after ${first.text}`);
      this.skipDefinition(indent);
      throw failure;
    }
    if (second && !this.isLost) {
      const message = `${first.text} is a keyword, and ${second.text} starts another token. Is a colon missing?`;
      this.report('invalid-declaration', spanFromTo(first, second), message, { severity: 'warning' });
    }
    for (const name of names) {
      if (hasPattern && name === names.at(-1)) this.parsePattern(name, indent);
      else tokens.push({ ...spanOf(name), name, pattern: literal(name.text), sets: [] });
    }
  }

  private parsePattern(name: Name, indent: number): void {
    const parser = new PatternParser(this.cursor, () => this.continueLine(indent), this.limits, this.report);
    let pattern: Pattern | undefined;
    try {
      pattern = parser.parse();
    } catch (error) {
      this.recover(error);
      this.skipDefinition(indent);
    }
    this.tokens.push({ start: name.start, end: parser.end, name, pattern, sets: parser.sets });
  }

  private skipDefinition(indent: number): void {
    do this.cursor.take(/[^\r\n]*/y);
    while (this.continueLine(indent));
  }

  /** From the end of a line, moves to the next one with text if it continues a definition. */
  private continueLine(definitionIndent: number): boolean {
    const { cursor } = this;
    const lineEnd = cursor.offset;
    while (!cursor.atEnd) {
      cursor.nextLine();
      const lineStart = cursor.offset;
      const indent = cursor.take(INDENT).length;
      const first = cursor.peek();
      if (first === '') continue;
      const standsAlone = this.isOldFile && cursor.take(OLD_DEFINITION_OR_HEADER) !== '';
      if (first !== '|' && (indent <= definitionIndent || standsAlone)) break;
      cursor.offset = lineStart;
      this.parseIndent();
      return true;
    }
    cursor.offset = lineEnd;
    return false;
  }

  private parseMode(): void {
    const name = this.expectName('the name of a mode');
    const kinds: Name[] = [];
    try {
      this.expectColon(`after ${name.text}`);
      while (this.cursor.peek() !== '') kinds.push(this.expectName('the name of a token'));
    } finally {
      this.modes.push({ ...spanFromTo(name, kinds.at(-1) ?? name), name, kinds });
    }
  }

  private parseTransition(): void {
    const from = this.expectName('the name of a mode');
    const isOldForm = !this.cursor.accept(':');
    const form = `in "${isOldForm ? 'from open : to close' : 'from : open :: to : close'}"`;
    const open = this.expectName(`the opening token ${form}`);
    this.expectColon(form);
    if (!isOldForm) this.expectColon(form);
    const to = this.expectName(`the mode to enter ${form}`);
    if (!isOldForm) this.expectColon(form);
    const close = this.expectName(`the closing token ${form}`);
    if (this.cursor.peek() !== '') throw this.unexpected('the end of the line');
    this.transitions.push({ ...spanFromTo(from, close), from, open, to, close, isOldForm });
  }

  private expectName(expected: string): Name {
    const start = this.cursor.offset;
    this.cursor.peek();
    const name = this.cursor.word();
    if (name.text) return name;
    this.cursor.offset = start;
    throw this.unexpected(expected);
  }

  private expectColon(where: string): void {
    const start = this.cursor.offset;
    if (this.cursor.accept(':')) return;
    this.cursor.offset = start;
    throw this.unexpected(`":" ${where}`);
  }

  private unexpected(expected: string): ReadFailure {
    const { cursor } = this;
    const before = cursor.offset;
    const code = cursor.peek().codePointAt(0);
    return code === undefined
      ? new ReadFailure({ start: before - 1, end: before }, `Expected ${expected}, but the line ends.`)
      : new ReadFailure(cursor.charSpan, `Expected ${expected}, but found ${quoted([code])}.`);
  }
}
