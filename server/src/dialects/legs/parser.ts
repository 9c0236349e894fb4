import { quoted } from '../../lexer/charset/readable';
import { literal } from '../../lexer/pattern';
import type { Report } from '../../text/diagnostic';
import { checkCount, type Limits } from '../../text/limits';
import { spanFromTo, spanOf, type Span } from '../../text/span';
import { capitalized, nearestName } from '../../text/wording';
import { FileSize } from '../file-size';
import { checkEntries, checkPlacements } from '../lexer-size';
import { ParseError } from '../parse-error';
import { Cursor } from './cursor';
import { fixed } from './expressions';
import { PatternParser } from './pattern-parser';
import { TAB_SIZE } from './settings';
import type {
  Definition,
  Expression,
  LegsSyntax,
  ModeDefinition,
  Name,
  SectionKind,
  Setting,
  TokenDefinition,
  Transition,
} from './syntax';

const SECTION_KINDS: readonly SectionKind[] = ['license', 'patterns', 'modes', 'transitions', 'indentation'];
/** A set as short as `[$L - x]` takes thousands of bytes. */
const BOUNDS_PER_STEP = 16;
/** Unlike in Flex, each rule of a mode is a name in the tree. */
const PLACEMENTS_PER_NAME = 5;
const NO_PARTS = { sets: [], uses: [], parameterUses: [] };
const INDENT = /[ \t]*/y;
const OLD_DEFINITION_OR_HEADER = /[\w\u00aa-\uffff]+ *:|# *(?:[Pp]atterns|[Mm]odes|[Tt]ransitions)/y;

/** Reads both the current syntax and that of 2019. A faulty definition gets one error. */
export function parseLegs(text: string, limits: Limits, report: Report): LegsSyntax {
  new FileSize(limits).add(text);
  return new Parser(new Cursor(text), limits, report).parse();
}

class Parser {
  private readonly headers: { kind: SectionKind; header: Span }[] = [];
  private readonly tokens: TokenDefinition[] = [];
  private readonly fragments: Definition[] = [];
  private readonly modes: ModeDefinition[] = [];
  private readonly transitions: Transition[] = [];
  private readonly settings: Setting[] = [];
  private section: SectionKind = 'patterns';
  private hasGaps = false;
  private hasAdditions = false;
  /** The last header could not be understood, so lines of another form are no further errors. */
  private isRecovering = false;
  /** Only the 2019 version can read the file, and there indentation means nothing. */
  private isOldFile = false;
  private placements = 0;
  private setBounds = 0;

  constructor(
    private readonly cursor: Cursor,
    private readonly limits: Limits,
    private readonly report: Report,
  ) {}

  parse(): LegsSyntax {
    const { cursor, headers, tokens, fragments, modes, transitions, settings } = this;
    cursor.take(/\uFEFF/y);
    for (; !cursor.atEnd; cursor.nextLine()) {
      try {
        this.parseLine();
      } catch (error) {
        this.recover(error);
      }
      this.checkSize();
    }
    const sections = headers.map(({ kind, header }, at) => {
      const end = at + 1 < headers.length ? headers[at + 1].header.start : cursor.text.length;
      return { kind, header, start: header.start, end };
    });
    const { hasGaps, hasAdditions } = this;
    return {
      text: cursor.text,
      sections,
      tokens,
      fragments,
      modes,
      transitions,
      settings,
      hasGaps,
      hasAdditions,
    };
  }

  private checkSize(): void {
    const { headers, tokens, fragments, modes, transitions, settings, limits } = this;
    const others = headers.length + fragments.length + modes.length + transitions.length + settings.length;
    checkEntries(tokens.length, others, limits);
    checkPlacements(this.placements, limits);
  }

  private recover(error: unknown): void {
    if (!(error instanceof ParseError)) throw error;
    if (!this.isRecovering) this.report(error.code, error.span, error.message);
    this.hasGaps = true;
  }

  private parseLine(): void {
    const { cursor } = this;
    if (this.section === 'license' && cursor.char !== '#') return;
    const indent = this.parseIndent();
    const first = cursor.peek();
    if (first === '') return;
    if (first === '#') this.parseHeader();
    else if (this.section === 'patterns' && first === '$') this.parseFragment(indent);
    else if (this.section === 'patterns') this.parseTokens(indent);
    else if (this.section === 'modes') this.parseMode();
    else if (this.section === 'indentation') this.parseSetting();
    else this.parseTransition();
  }

  private parseIndent(): number {
    const start = this.cursor.offset;
    const indent = this.cursor.take(INDENT);
    if (indent.includes('\t')) {
      const message = 'Legs takes only spaces as indentation, not tabs.';
      this.report('syntax-error', this.cursor.spanFrom(start), message);
    }
    return indent.length;
  }

  private parseHeader(): void {
    const { cursor } = this;
    const start = cursor.offset;
    const title = cursor.take(/[^\r\n]*/y).replace(/^#[ \t]*/, '');
    const header = cursor.spanFrom(start);
    const spelled = title.charAt(0).toLowerCase() + title.slice(1);
    let kind = SECTION_KINDS.find((known) => spelled.startsWith(known));
    if (!kind) {
      const word = /^\w*/.exec(title)?.[0].toLowerCase() ?? '';
      const nearest = nearestName(word, SECTION_KINDS);
      kind = SECTION_KINDS.find((known) => known === nearest || (word && known.startsWith(word)));
      const advice = kind
        ? `Did you mean # ${capitalized(kind)}?`
        : 'The sections are License, Patterns, Modes, Transitions and Indentation. A comment starts with //.';
      this.report('syntax-error', header, `This is not a section header. ${advice}`);
      this.hasGaps = true;
    } else if (kind !== 'license' && kind !== 'indentation' && spelled.trimEnd() !== kind)
      this.isOldFile = true;
    this.isRecovering = !kind;
    this.hasAdditions ||= kind === 'indentation';
    if (kind) this.headers.push({ kind: (this.section = kind), header });
  }

  /** Legs lets several keywords, and then a pattern, share a line. */
  private parseTokens(indent: number): void {
    const { cursor, tokens } = this;
    if (this.headers.length === 0) this.isOldFile = true;
    const names = [this.expectName('the name of a token')];
    while (/\w/.test(cursor.peek())) names.push(cursor.word());
    const [first, second] = names;
    const priority = this.parsePriority();
    const hasPattern = cursor.accept(':');
    if (!hasPattern && cursor.char !== '') {
      tokens.push({ ...spanOf(first), name: first, body: undefined, ...NO_PARTS });
      cursor.offset = (priority ?? first).end;
      const failure = this.unexpected(`":" after ${first.text}`);
      if (cursor.take(/\$priority\b/y))
        failure.message = 'Write a priority as $priority(1), with a whole number.';
      this.skipDefinition(indent);
      throw failure;
    }
    if (second && !this.isRecovering) {
      const message = `${first.text} is a keyword, and ${second.text} starts another token. Is a colon missing?`;
      this.report('invalid-declaration', spanFromTo(first, second), message, { severity: 'warning' });
    }
    for (const name of names) {
      this.checkSize();
      const body = fixed(literal(name.text));
      const keyword = { start: name.start, end: name.end, name, body, ...NO_PARTS };
      if (name !== names.at(-1)) tokens.push(keyword);
      else if (hasPattern) tokens.push({ priority, ...this.parsePattern(name, indent) });
      else tokens.push({ priority, ...keyword, end: (priority ?? name).end });
    }
  }

  private parsePriority(): TokenDefinition['priority'] {
    const { cursor } = this;
    const start = cursor.offset;
    const written = cursor.take(/\$priority\( *-?\d{1,9} *\)/y);
    if (!written) return undefined;
    this.hasAdditions = true;
    return { ...cursor.spanFrom(start), value: Number(written.replace(/[^-\d]/g, '')) };
  }

  private parseFragment(indent: number): void {
    const { cursor } = this;
    const start = cursor.offset;
    if (this.headers.length === 0) this.isOldFile = true;
    this.hasAdditions = true;
    let name: Name | undefined;
    try {
      name = this.expectDollarName('the name of a fragment');
      const parameters = cursor.accept('(') ? this.parseParameters() : undefined;
      if (!parameters) cursor.offset = name.end;
      this.expectColon(`after $${name.text}`);
      this.fragments.push({ ...this.parsePattern(name, indent, parameters), start });
    } catch (error) {
      if (name) this.fragments.push({ start, end: name.end, name, body: undefined, ...NO_PARTS });
      this.skipDefinition(indent);
      throw error;
    }
  }

  private parseParameters(): Name[] {
    const parameters: Name[] = [];
    do parameters.push(this.expectDollarName('a parameter, such as $digit'));
    while (this.cursor.accept(','));
    this.cursor.offset = parameters[parameters.length - 1].end;
    if (!this.cursor.take(/ *\)/y)) throw this.unexpected('"," or ")" after a parameter');
    return parameters;
  }

  private expectDollarName(expected: string): Name {
    const name = this.cursor.take(/ *\$/y) ? this.cursor.word() : undefined;
    if (!name?.text) throw this.unexpected(expected);
    return name;
  }

  private parsePattern(
    name: Name,
    indent: number,
    parameters?: readonly Name[],
  ): Definition & Pick<TokenDefinition, 'patternStart'> {
    const { cursor, limits, report } = this;
    const parser = new PatternParser(
      cursor,
      () => this.continueLine(indent),
      ({ length }) => checkCount('expansionSteps', (this.setBounds += length) / BOUNDS_PER_STEP, limits),
      parameters ?? [],
      limits,
      report,
    );
    let body: Expression | undefined;
    try {
      body = parser.parse();
    } catch (error) {
      this.recover(error);
      this.skipDefinition(indent);
    }
    this.hasAdditions ||= parser.hasAdditions;
    if (parser.firstTab) {
      const message = 'This tab is a character to match, not space. Write \\t for that, or else use spaces.';
      this.report('syntax-error', parser.firstTab, message, { severity: 'warning' });
    }
    const { start: patternStart, end, sets, uses, parameterUses } = parser;
    return { start: name.start, end, name, parameters, patternStart, body, sets, uses, parameterUses };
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
      this.placements += kinds.length * PLACEMENTS_PER_NAME;
      this.modes.push({ name, kinds, ...spanFromTo(name, kinds.at(-1) ?? name) });
    }
  }

  private parseSetting(): void {
    const key = this.expectName('a setting, such as indent');
    const values: Name[] = [];
    try {
      this.expectColon(`after ${key.text}`);
      do values.push(this.expectName(key.text === TAB_SIZE ? 'a number' : 'the name of a token'));
      while (this.cursor.peek() !== '');
    } finally {
      this.placements += values.length * PLACEMENTS_PER_NAME;
      this.settings.push({ key, values, ...spanFromTo(key, values.at(-1) ?? key) });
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
    this.transitions.push({ start: from.start, end: close.end, from, open, to, close, isOldForm });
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

  private unexpected(expected: string): ParseError {
    const { cursor } = this;
    const before = cursor.offset;
    const code = cursor.peek().codePointAt(0);
    return code === undefined
      ? new ParseError({ start: before - 1, end: before }, `Expected ${expected}, but the line ends.`)
      : new ParseError(cursor.charSpan, `Expected ${expected}, but found ${quoted([code])}.`);
  }
}
