import { quotedEnd, type CodeLanguage } from '../../code/literals';
import { diagnostic, relatedTo, type Diagnostic, type DiagnosticDetails } from '../../text/diagnostic';
import { checkCount, type Limits } from '../../text/limits';
import { matchEnd, nestedEnd } from '../../text/match-end';
import { spanOf, type Span } from '../../text/span';
import type { Task } from '../../text/task';
import { didYouMean, hex } from '../../text/wording';
import { directiveNamed, DIRECTIVES, SUPERSEDED, TAKES_EQUALS } from './directives';
import { EarlierScan, type ScanOutput } from './earlier-scan';
import { scanCode, type CodeEnd } from './embedded-code';
import {
  ARGUMENTS,
  BARE_ACTION,
  BISON_NAME,
  decodeLiteral,
  GRAMMAR_RESUMES,
  isOneByte,
  LINE_DIRECTIVE,
  mayBeOneByte,
  namePattern,
  NOT_ONE_BYTE,
  pastBlanks,
  REST_OF_LINE,
  SPACE,
  TRIAL_ACTION,
} from './lexemes';
import type { Flavor, Token, TokenKind } from './syntax';

export interface ScanOptions {
  readonly flavor: Flavor;
  readonly language: CodeLanguage;
}

/** The tokens of a scanned file end with an `end` token. */
export interface ScannedFile extends ScanOutput {
  readonly text: string;
  /** The error of each broken token. The parser reports those that do not cascade from an earlier one. */
  readonly errors: ReadonlyMap<Token, Diagnostic>;
  /** What takes memory later: tokens, comments, remarks, and each `$` or `@` in code. */
  readonly wordCount: number;
  /** Nothing was broken or left open, so that the scan of another version can start from this one. */
  readonly isFaultless: boolean;
}

/** Each unclosed opener may be searched to the end of the file, so their number needs a bound. */
const MAX_UNCLOSED = 20;
const MAX_INTEGER = 2 ** 31 - 1;
const CHARACTERS_PER_SLICE = 20_000;

/** `earlier` is a faultless scan with the same options. The closer its text, the more time it saves. */
export function scan(
  text: string,
  options: ScanOptions,
  earlier?: ScannedFile,
  limits?: Limits,
): Task<ScannedFile> {
  return new Scanner(text, options, earlier && new EarlierScan(earlier, earlier.text, text)).scanAll(limits);
}

function countWords(tokens: readonly Token[]): number {
  let count = tokens.length;
  for (let at = 0; at < tokens.length; at++) count += tokens[at].sigils?.length ?? 0;
  return count;
}

class Scanner {
  private readonly found: ScanOutput;
  private readonly errors = new Map<Token, Diagnostic>();
  /** One string for each name, which makes looking a name up a comparison of pointers. */
  private readonly names = new Map<string, string>();
  private readonly namePattern: RegExp;
  private at: number;
  private unclosed = 0;
  private unclosedForeignLiterals = 0;
  private hasFaultyCode = false;

  constructor(
    private readonly text: string,
    private readonly options: ScanOptions,
    private readonly earlier: EarlierScan | undefined,
  ) {
    this.namePattern = namePattern(options.flavor);
    // A byte-order mark has its own diagnostic.
    this.at = earlier?.resumeAt || Number(text.startsWith('\ufeff'));
    this.found = earlier?.head() ?? {
      tokens: [],
      comments: [],
      remarks: [],
      foreignLiterals: [],
      highCharacters: [],
      separators: [],
    };
  }

  *scanAll(limits: Limits | undefined): Task<ScannedFile> {
    const { text, found, errors, earlier } = this;
    const { tokens, comments, remarks, foreignLiterals, highCharacters, separators } = found;
    let rest: number | undefined;
    for (;;) {
      rest = this.scanUntil(Math.min(this.at + CHARACTERS_PER_SLICE, text.length));
      if (limits) checkCount('fileWords', tokens.length + comments.length + remarks.length, limits);
      if (rest !== undefined || this.at >= text.length || this.unclosed >= MAX_UNCLOSED) break;
      yield;
    }
    if (earlier && rest !== undefined) yield* earlier.appendFrom(rest, found);
    else this.add('end', this.at, '');
    const wordCount = countWords(tokens) + comments.length + remarks.length - 1;
    if (limits) checkCount('fileWords', wordCount, limits);
    const isFaultless = errors.size === 0 && !this.hasFaultyCode;
    return {
      text,
      tokens,
      comments,
      remarks,
      foreignLiterals,
      highCharacters,
      separators,
      errors,
      wordCount,
      isFaultless,
    };
  }

  /** Stops early where the earlier scan is in step again, and then gives the index of its next token. */
  private scanUntil(end: number): number | undefined {
    const { found, earlier } = this;
    while (this.at < end && this.unclosed < MAX_UNCLOSED) {
      const count = found.tokens.length;
      this.scanNext();
      if (!earlier || found.tokens.length === count || this.unclosedForeignLiterals >= MAX_UNCLOSED) continue;
      const rest = earlier.restAfter(found);
      if (rest !== undefined) return rest;
    }
    return undefined;
  }

  private get isBison(): boolean {
    return this.options.flavor === 'bison';
  }

  private scanNext(): void {
    const { text } = this;
    this.at = matchEnd(SPACE, text, this.at) || this.at;
    const { at } = this;
    if (at === text.length) return;
    const character = text[at];
    switch (character) {
      case ':':
        this.markRuleName();
        return void this.add(':', at + 1);
      case '|':
      case ';':
        return void this.add(character, at + 1);
      case '=':
        return this.equals();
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
    }
    if (character === '_' && text.startsWith('_("', at)) return this.translatedString();
    const nameEnd = matchEnd(this.namePattern, text, at);
    return nameEnd ? this.name(nameEnd) : this.other();
  }

  private name(end: number): void {
    const written = this.text.slice(this.at, end);
    const known = this.names.get(written);
    if (known === undefined) this.names.set(written, written);
    this.add('name', end, known ?? written);
  }

  private add(
    kind: TokenKind,
    end: number,
    text = this.text.slice(this.at, end),
    value?: string,
    sigils?: readonly number[],
  ): Token {
    const token = { kind, start: this.at, end, text, value, sigils };
    this.found.tokens.push(token);
    this.at = end;
    return token;
  }

  private fail(token: Token, message: string, span: Span = token, details?: DiagnosticDetails): void {
    this.errors.set(token, diagnostic('syntax-error', span, message, details));
  }

  private invalid(end: number, message: string): void {
    this.fail(this.add('invalid', end), message);
  }

  private markRuleName(): void {
    const last = this.found.tokens.length - (this.found.tokens.at(-1)?.kind === 'label' ? 2 : 1);
    if (last < 0 || this.found.tokens[last].kind !== 'name') return;
    const { start, end, text } = this.found.tokens[last];
    this.found.tokens[last] = { kind: 'rule-name', start, end, text, value: undefined, sigils: undefined };
  }

  /** The first Yacc's action needs no braces: it runs from `=` to the first semicolon. */
  private equals(): void {
    const { text, at } = this;
    const mayBeAction = !this.isBison && this.found.separators.length === 1;
    const end = mayBeAction ? matchEnd(BARE_ACTION, text, at) : 0;
    if (!end) return void this.add('=', at + 1);
    const { sigils } = scanCode(text.slice(at, end), 1, 'end of file', 'c');
    this.add('code', end, '', undefined, sigils);
  }

  private comma(): void {
    if (this.options.flavor === 'goyacc' && this.found.separators.length > 0)
      return this.invalid(this.at + 1, "goyacc allows no comma in a rule. Write ',' for the token.");
    if (this.isBison) {
      const span = { start: this.at, end: this.at + 1 };
      this.found.remarks.push(diagnostic('deprecated', span, 'Bison reads this comma as white space.'));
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
    const argumentsEnd = this.options.flavor === 'byacc' ? matchEnd(ARGUMENTS, text, at) : 0;
    if (argumentsEnd) return this.comment(argumentsEnd);
    const character = String.fromCodePoint(text.codePointAt(at) ?? 0);
    const shown = /[!-~]/.test(character) ? character : `U+${hex(character)}`;
    const hint =
      character === '}'
        ? ' It closes no action.'
        : /[$@(]/.test(character)
          ? ' If this is code, a { is missing before it.'
          : '';
    this.invalid(at + character.length, `The character ${shown} means nothing here.${hint}`);
  }

  private comment(end: number): void {
    this.found.comments.push({ start: this.at, end });
    this.at = end;
  }

  private integer(end: number): void {
    const written = this.text.slice(this.at, end);
    if (!/^(?:\d+|0[xX][\da-fA-F]+)$/.test(written))
      return this.invalid(end, 'A name cannot start with a digit.');
    const token = this.add('integer', end);
    if (Number(written) > MAX_INTEGER) this.fail(token, `This number is larger than ${MAX_INTEGER}.`);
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
      return this.invalid(
        end,
        `There is no directive ${written}.${this.errors.size < MAX_UNCLOSED ? didYouMean(written, DIRECTIVES.keys()) : ''}`,
      );
    const equalsEnd = TAKES_EQUALS.includes(directive) ? matchEnd(/\s*=/y, text, end) : 0;
    const token = this.add('directive', equalsEnd || end, directive);
    if (this.isBison && (equalsEnd || written.includes('_')) && !SUPERSEDED.includes(directive)) {
      this.found.remarks.push(diagnostic('deprecated', token, `This is an old spelling of ${directive}.`));
    }
  }

  private separator(): void {
    if (this.found.separators.push(spanOf(this.add('%%', this.at + 2))) < 2) return;
    // Only Bison looks into the epilogue.
    if (this.isBison) this.code('epilogue', this.at, 'end of file');
    else this.add('epilogue', this.text.length, '');
  }

  private code(kind: TokenKind, from: number, closer: CodeEnd): void {
    const { text, at: start } = this;
    const language = this.unclosedForeignLiterals < MAX_UNCLOSED ? this.options.language : 'c';
    const scanned = scanCode(text, from, closer, language);
    const { end, sigils, fault, isClosed, foreignLiteral, hasUnclosedForeignLiteral } = scanned;
    if (hasUnclosedForeignLiteral) this.unclosedForeignLiterals++;
    if (hasUnclosedForeignLiteral || fault) this.hasFaultyCode = true;
    if (foreignLiteral) this.found.foreignLiterals.push(foreignLiteral);
    if (isClosed) {
      const distances = sigils.map((at) => at - start);
      const token = this.add(kind, end, '', undefined, distances);
      // goyacc copies a prologue unread.
      if (fault && (this.options.flavor !== 'goyacc' || closer === '}'))
        this.fail(token, fault.message, fault.span);
      return;
    }
    this.unclosed++;
    const likelyEnd =
      matchEnd(closer === '}' ? GRAMMAR_RESUMES : /\n(?=%[%a-z])/g, text, from) || text.length;
    const token = this.add(kind, likelyEnd, '', undefined, []);
    if (fault && fault.span.start < likelyEnd) return this.fail(token, fault.message, fault.span);
    const details = relatedTo({ start: likelyEnd, end: likelyEnd }, 'The code seems to end before this.');
    this.fail(
      token,
      `This ${text.slice(start, from)} is never closed by ${closer}.`,
      { start, end: from },
      details,
    );
  }

  private literal(quote: '"' | "'"): void {
    const { text, at } = this;
    const end = quotedEnd(text, at, this.options.flavor === 'byacc');
    const what = quote === '"' ? 'string' : 'character literal';
    if (!end) this.unclosed++;
    if (!end) return this.invalid(matchEnd(/.[^\s{]*/y, text, at), `This ${what} is not closed on its line.`);
    const { value, problem } = decodeLiteral(text.slice(at + 1, end - 1), this.options.flavor);
    const isOneCharacter = this.isBison
      ? isOneByte(text.slice(at + 1, end - 1), value)
      : [...value].length === 1;
    // To byacc and goyacc, 'ab' is a name like "ab".
    const isCharacter =
      quote === "'" ? this.isBison || isOneCharacter : isOneCharacter && this.options.flavor === 'byacc';
    const token = this.add(isCharacter ? 'character' : 'string', end, undefined, value);
    if (problem) this.fail(token, problem);
    else if (isCharacter && value === '') this.fail(token, 'This character literal is empty.');
    else if (isCharacter && !isOneCharacter) {
      if (mayBeOneByte(value)) this.found.highCharacters.push(spanOf(token));
      else this.fail(token, NOT_ONE_BYTE);
    }
  }

  private translatedString(): void {
    const { text, at } = this;
    const end = matchEnd(/_\("(?:[^\\\n]|\\[^\n])*?"\)/y, text, at);
    if (!end)
      return this.invalid(matchEnd(REST_OF_LINE, text, at), 'This _(" is not closed by ") on its line.');
    const { value, problem } = decodeLiteral(text.slice(at + 3, end - 2), this.options.flavor);
    const token = this.add('translated-string', end, text.slice(at + 2, end - 1), value);
    if (problem) this.fail(token, problem);
  }

  private tag(): void {
    const { text, at } = this;
    const defaultEnd = matchEnd(/<\*?>/y, text, at);
    if (defaultEnd) return void this.add('default-tag', defaultEnd, text.slice(at + 1, defaultEnd - 1));
    const end = nestedEnd(/->|(<)|(>)/g, text, at);
    if (end) return void this.add('tag', end, text.slice(at + 1, end - 1));
    this.unclosed++;
    this.invalid(matchEnd(/<\w*/y, text, at), 'This < is never closed by >.');
  }

  private label(): void {
    const { text, at } = this;
    // A lone name is Bison's label by mistake, unless it is a macro such as YYVALID.
    if (this.options.flavor === 'byacc' && !matchEnd(/\[(?!YY)[\w.-]+\]/y, text, at))
      return this.trialAction();
    const start = pastBlanks(text, at + 1);
    const end = matchEnd(BISON_NAME, text, start);
    const close = end && pastBlanks(text, end);
    if (end && text[close] === ']') return void this.add('label', close + 1, text.slice(start, end));
    this.unclosed++;
    this.invalid(matchEnd(/\[[\w.-]*\]?/y, text, at), 'Expected one name in brackets, such as [left].');
  }

  /** A trial action beside an action in braces counts as that same action. */
  private trialAction(): void {
    const end = matchEnd(TRIAL_ACTION, this.text, this.at);
    if (!end) {
      this.unclosed++;
      this.invalid(this.at + 1, 'This [ is never closed by ].');
    } else if (this.found.tokens.at(-1)?.kind === 'code' || this.text[pastBlanks(this.text, end)] === '{')
      this.comment(end);
    else this.add('code', end, '', undefined, []);
  }
}
