import { diagnostic, type Diagnostic } from '../../text/diagnostic';
import type { Span } from '../../text/span';
import { didYouMean } from '../../text/wording';
import { unescapeC } from '../c-escapes';
import { DIRECTIVES, directiveNamed, TAKES_EQUALS } from './directives';
import { matchEnd, scanCode, type CodeEnd, type CodeLanguage } from './embedded-code';
import type { Flavor, Token, TokenKind } from './syntax';

export interface ScanOptions {
  readonly flavor: Flavor;
  readonly language: CodeLanguage;
}

export interface ScannedFile {
  /** Ends with an `end` token. */
  readonly tokens: readonly Token[];
  readonly comments: readonly Span[];
  /** The error of each broken token. The parser reports those that are not echoes of an earlier one. */
  readonly errors: ReadonlyMap<Token, Diagnostic>;
  readonly remarks: readonly Diagnostic[];
  readonly foreignLiteral: Span | undefined;
}

const BISON_NAME = /[A-Za-z_.][\w.-]*/y;
const OTHER_NAME = /[A-Za-z_.$\u0080-\uffff][\w.$\u0080-\uffff-]*/y;
const SPACE = /[ \f\t\v\r\n]+/y;
const LINE_DIRECTIVE = /(?<![^\n])#line \d+(?: ".*")?\r?\n/y;
const REST_OF_LINE = /[^\n]*/y;
const QUOTED = { '"': /"(?:[^"\\\n]|\\[^\n])*"/y, "'": /'(?:[^'\\\n]|\\[^\n])*'/y };
const LABEL = /\[(?:\s|\/\*[^]*?\*\/)*([A-Za-z_.][\w.-]*)(?:\s|\/\*[^]*?\*\/)*\]/y;
/** A line that goes on with the grammar, where code that was left open most likely ends. */
const GRAMMAR_RESUMES = /\n(?=[ \t]*(?:\|(?!\|)|;[ \t]*\r?\n)|%[%a-z]|[A-Za-z_][\w.-]*\s*:(?!:))/g;
/** Each unclosed brace is searched to the end of the file, so their number needs a bound. */
const MOST_UNCLOSED = 20;
const LARGEST_INTEGER = 2 ** 31 - 1;

export function scan(text: string, options: ScanOptions): ScannedFile {
  return new Scanner(text, options).scanAll();
}

class Scanner {
  private readonly tokens: Token[] = [];
  private readonly comments: Span[] = [];
  private readonly errors = new Map<Token, Diagnostic>();
  private readonly remarks: Diagnostic[] = [];
  private foreignLiteral: Span | undefined;
  private at = 0;
  private separators = 0;
  private unclosed = 0;

  constructor(
    private readonly text: string,
    private readonly options: ScanOptions,
  ) {}

  scanAll(): ScannedFile {
    while (this.at < this.text.length && this.unclosed < MOST_UNCLOSED) this.scanNext();
    this.add('end', this.at, '');
    const { tokens, comments, errors, remarks, foreignLiteral } = this;
    return { tokens, comments, errors, remarks, foreignLiteral };
  }

  private get isBison(): boolean {
    return this.options.flavor === 'bison';
  }

  private scanNext(): void {
    const { text } = this;
    this.at = matchEnd(SPACE, text, this.at) || this.at;
    const { at } = this;
    const character = text[at];
    if (at === text.length) return;
    if (text.startsWith('_("', at)) return this.translatedString();
    const nameEnd = matchEnd(this.isBison ? BISON_NAME : OTHER_NAME, text, at);
    if (nameEnd) return void this.add('name', nameEnd);
    switch (character) {
      case ':':
        this.markRuleName();
        return void this.add(':', at + 1);
      case '|':
      case ';':
      case '=':
        return void this.add(character, at + 1);
      case '{':
        return this.code('code', at + 1, '}');
      case '%':
        return this.percent();
      case '"':
      case "'":
        return this.literal(character);
      case '<':
        return this.tag();
      case '[':
        return this.label();
      case ',':
        return this.comma();
      default:
        return this.other();
    }
  }

  private add(
    kind: TokenKind,
    end: number,
    text = this.text.slice(this.at, end),
    more?: Partial<Token>,
  ): Token {
    const token = { kind, start: this.at, end, text, value: more?.value, sigils: more?.sigils };
    this.tokens.push(token);
    this.at = end;
    return token;
  }

  private fail(token: Token, message: string, span: Span = token): void {
    this.errors.set(token, diagnostic('syntax-error', span, message));
  }

  private invalid(end: number, message: string): void {
    this.fail(this.add('invalid', end), message);
  }

  private markRuleName(): void {
    const last = this.tokens.length - (this.tokens.at(-1)?.kind === 'label' ? 2 : 1);
    if (this.tokens[last]?.kind === 'name') this.tokens[last] = { ...this.tokens[last], kind: 'rule-name' };
  }

  private comma(): void {
    if (this.isBison) {
      const span = { start: this.at, end: this.at + 1 };
      this.remarks.push(diagnostic('deprecated', span, 'Bison reads this comma as white space.'));
    }
    this.at++;
  }

  private other(): void {
    const { text, at } = this;
    if (text.startsWith('/*', at)) {
      const close = text.indexOf('*/', at + 2);
      if (close >= 0) return this.comment(close + 2);
      this.unclosed++;
      return this.invalid(matchEnd(REST_OF_LINE, text, at), 'This comment is never closed.');
    }
    const ignoredEnd = matchEnd(/\/\/[^\n]*/y, text, at) || matchEnd(LINE_DIRECTIVE, text, at);
    if (ignoredEnd) return this.comment(ignoredEnd);
    const numberEnd = matchEnd(/\d[\w.]*/y, text, at);
    if (numberEnd) return this.integer(numberEnd);
    if (text[at] === '\\' && this.options.flavor === 'byacc') return this.percent();
    const character = String.fromCodePoint(text.codePointAt(at) ?? 0);
    const shown = /[!-~]/.test(character) ? character : `U+${hex(character)}`;
    const hint = character === '}' ? ' It closes no action.' : '';
    this.invalid(at + character.length, `The character ${shown} means nothing here.${hint}`);
  }

  private comment(end: number): void {
    this.comments.push({ start: this.at, end });
    this.at = end;
  }

  private integer(end: number): void {
    const written = this.text.slice(this.at, end);
    if (!/^(?:\d+|0[xX][\da-fA-F]+)$/.test(written))
      return this.invalid(end, 'A name cannot start with a digit.');
    const token = this.add('integer', end);
    if (Number(written) > LARGEST_INTEGER) this.fail(token, `This number is larger than ${LARGEST_INTEGER}.`);
  }

  private percent(): void {
    const { text, at } = this;
    if (text[at + 1] === text[at]) return this.separator();
    if (text[at + 1] === '{') return this.code('prologue', at + 2, '%}');
    const predicateStart = matchEnd(/%\?\s*\{/y, text, at);
    if (predicateStart) return this.code('predicate', predicateStart, '}');

    const end = matchEnd(/.(?:[A-Za-z_.][\w.-]*|[02<>=}])?/y, text, at);
    const written = `%${text.slice(at + 1, end)}`;
    const directive = directiveNamed(written, this.options.flavor);
    if (written === '%}') return this.invalid(end, 'This %} closes no %{.');
    if (!directive)
      return this.invalid(end, `There is no directive ${written}.${didYouMean(written, DIRECTIVES.keys())}`);
    const equalsEnd = TAKES_EQUALS.includes(directive) ? matchEnd(/\s*=/y, text, end) : 0;
    const token = this.add('directive', equalsEnd || end, directive);
    if (this.isBison && (equalsEnd || written.includes('_'))) {
      this.remarks.push(diagnostic('deprecated', token, `This is an old spelling of ${directive}.`));
    }
  }

  private separator(): void {
    this.add('%%', this.at + 2);
    if (++this.separators < 2) return;
    // Only Bison looks into the epilogue.
    if (this.isBison) this.code('epilogue', this.at, 'end of file');
    else this.add('epilogue', this.text.length, '');
  }

  private code(kind: TokenKind, from: number, closer: CodeEnd): void {
    const { text, at: start } = this;
    const { end, sigils, fault, isClosed, foreignLiteral } = scanCode(
      text,
      from,
      closer,
      this.options.language,
    );
    this.foreignLiteral ??= foreignLiteral;
    if (isClosed) {
      const token = this.add(kind, end, '', { sigils });
      if (fault && (this.isBison || closer === '}')) this.fail(token, fault.message, fault.span);
      return;
    }
    this.unclosed++;
    const likelyEnd =
      matchEnd(closer === '}' ? GRAMMAR_RESUMES : /\n(?=%[%a-z])/g, text, from) || text.length;
    const token = this.add(kind, likelyEnd, '', { sigils: [] });
    if (fault && fault.span.start < likelyEnd) this.fail(token, fault.message, fault.span);
    else
      this.fail(token, `This ${text.slice(start, from)} is never closed by ${closer}.`, { start, end: from });
  }

  private literal(quote: '"' | "'"): void {
    const { text, at } = this;
    const end = matchEnd(QUOTED[quote], text, at);
    const what = quote === '"' ? 'string' : 'character literal';
    if (!end) return this.invalid(matchEnd(/.[^\s{]*/y, text, at), `This ${what} is not closed on its line.`);
    const { value, problem } = this.decode(text.slice(at + 1, end - 1));
    const isOneCharacter = this.isBison
      ? isOneByte(text.slice(at + 1, end - 1), value)
      : [...value].length === 1;
    // To byacc and goyacc, 'ab' is a name like "ab".
    const isCharacter =
      quote === "'" ? this.isBison || isOneCharacter : isOneCharacter && this.options.flavor === 'byacc';
    const token = this.add(isCharacter ? 'character' : 'string', end, undefined, { value });
    if (problem) this.fail(token, problem);
    else if (isCharacter && value === '') this.fail(token, 'This character literal is empty.');
    else if (isCharacter && !isOneCharacter) {
      this.fail(token, 'A character literal holds one byte. Put longer text in double quotes.');
    }
  }

  private translatedString(): void {
    const { text, at } = this;
    const end = matchEnd(/_\("(?:[^\\\n]|\\[^\n])*?"\)/y, text, at);
    if (!end)
      return this.invalid(matchEnd(REST_OF_LINE, text, at), 'This _(" is not closed by ") on its line.');
    const { value, problem } = this.decode(text.slice(at + 3, end - 2));
    const token = this.add('translated-string', end, text.slice(at + 2, end - 1), { value });
    if (problem) this.fail(token, problem);
  }

  private decode(written: string): { value: string; problem?: string } {
    const { text: value, badEscape } = unescapeC(written);
    if (!this.isBison) return { value };
    if (badEscape) return { value, problem: `${badEscape} is not a C escape for a byte from 1 to 255.` };
    return written.includes('\0') ? { value, problem: 'A literal cannot hold a null character.' } : { value };
  }

  private tag(): void {
    const { text, at } = this;
    const defaultEnd = matchEnd(/<\*?>/y, text, at);
    if (defaultEnd) return void this.add('default-tag', defaultEnd, text.slice(at + 1, defaultEnd - 1));
    const marks = /->|[<>]/g;
    marks.lastIndex = at;
    let depth = 0;
    for (let mark; (mark = marks.exec(text));) {
      if (mark[0] !== '->') depth += mark[0] === '<' ? 1 : -1;
      if (depth === 0) return void this.add('tag', marks.lastIndex, text.slice(at + 1, mark.index));
    }
    this.unclosed++;
    this.invalid(matchEnd(/<\w*/y, text, at), 'This < is never closed by >.');
  }

  private label(): void {
    LABEL.lastIndex = this.at;
    const match = LABEL.exec(this.text);
    if (match) this.add('label', LABEL.lastIndex, match[1]);
    else
      this.invalid(
        matchEnd(/\[[\w.-]*\]?/y, this.text, this.at),
        'Expected one name in brackets, such as [left].',
      );
  }
}

function isOneByte(written: string, value: string): boolean {
  return value.length === 1 && (written.startsWith('\\') || value < '\x80');
}

function hex(character: string): string {
  return (character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0');
}
