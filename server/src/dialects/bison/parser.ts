import type { CodeLanguage } from '../../code/literals';
import { groupBy } from '../../collections/groups';
import { diagnostic, type Diagnostic } from '../../text/diagnostic';
import type { Span } from '../../text/span';
import type { Task } from '../../text/task';
import { DIRECTIVES, MODIFIERS, type Operand } from './directives';
import { repetitionAt, repetitionMessage, symbolsIn } from './repetitions';
import type { ScannedFile } from './scanner';
import {
  isSymbolToken,
  type Alternative,
  type BisonFile,
  type DeclaredSymbol,
  type Flavor,
  type Part,
  type Reading,
  type Repetition,
  type Statement,
  type Token,
  type TokenKind,
} from './syntax';

const TOKENS_PER_SLICE = 2000;
const ALTERNATIVE_ENDS = new Set<TokenKind>(['|', ';', 'rule-name', '%%', 'end', 'epilogue']);

/** Always gives a tree. Each declaration or rule gets at most one syntax error, and keeps what could be read. */
export function parse(reading: Reading, language: CodeLanguage, scanned: ScannedFile): Task<BisonFile> {
  return new Parser(reading, scanned).parseFile(language);
}

class Parser {
  private readonly statements: Statement[] = [];
  private readonly separators: Token[] = [];
  private readonly errors: Diagnostic[] = [];
  private readonly remarks: Diagnostic[] = [];
  private readonly repetitions: Repetition[] = [];
  private readonly flavor: Flavor;
  private readonly tokens: readonly Token[];
  private readonly hasBrokenTokens: boolean;
  private index = 0;
  private inRules = false;
  private firstSeparator: number | undefined;
  /** An error was reported, and no sure start of a statement has come since. */
  private isRecovering = false;

  constructor(
    private readonly reading: Reading,
    private readonly scanned: ScannedFile,
  ) {
    this.flavor = reading.flavor;
    this.tokens = scanned.tokens;
    this.hasBrokenTokens = scanned.errors.size > 0;
  }

  *parseFile(language: CodeLanguage): Task<BisonFile> {
    yield* this.declarationSection();
    yield* this.ruleSection();
    const separator = this.accept('%%');
    if (separator) this.separators.push(separator);
    this.isRecovering = false;
    const epilogue = this.accept('epilogue');
    const { statements, separators } = this;
    const { flavor, isStrict, isForFork } = this.reading;
    const settings = statements.filter((statement) => statement.kind === 'setting');
    const diagnostics = [...this.errors, ...this.remarks, ...this.scanned.remarks];
    const { text, comments, highCharacters } = this.scanned;
    return {
      flavor,
      isStrict,
      isForFork,
      text,
      language,
      statements,
      settings: groupBy(settings, ({ directive }) => directive.text),
      separators,
      epilogue,
      comments,
      highCharacters,
      repetitions: this.repetitions,
      diagnostics,
    };
  }

  private get next(): Token {
    return this.tokens[this.index];
  }

  private get previous(): Token {
    return this.tokens[Math.max(this.index - 1, 0)];
  }

  private at(kind: TokenKind): boolean {
    return this.tokens[this.index].kind === kind;
  }

  private take(): Token {
    const token = this.tokens[this.index];
    const error = this.hasBrokenTokens && this.scanned.errors.get(token);
    if (error) this.record(error);
    if (token.kind !== 'end') this.index++;
    return token;
  }

  private accept(kind: TokenKind): Token | undefined {
    return this.at(kind) ? this.take() : undefined;
  }

  private record(error: Diagnostic): void {
    if (!this.isRecovering) this.errors.push(error);
    this.isRecovering = true;
  }

  private fail(span: Span, message: string): void {
    this.record(this.scanned.errors.get(this.next) ?? diagnostic('syntax-error', span, message));
  }

  /** Points at the wrong token, or at the last right one when the rest of its line is still to be typed. */
  private expected(what: string): void {
    const { previous, next } = this;
    const lineEnded = next.kind === 'end' || this.startsLine();
    const message = `Expected ${what} after ${describe(previous)}`;
    if (lineEnded) this.record(diagnostic('syntax-error', previous, `${message}.`));
    else this.fail(next, `${message}, not ${describe(next)}.`);
  }

  private startsLine(): boolean {
    return this.index === 0 || this.scanned.text.slice(this.previous.end - 1, this.next.start).includes('\n');
  }

  /** A label or `?:` in stray code can look like a rule, but seldom starts its line. */
  private startStatement(): void {
    if (this.isRecovering && this.startsLine()) this.isRecovering = false;
  }

  private *declarationSection(): Task<void> {
    for (let pause = TOKENS_PER_SLICE; !this.at('%%') && !this.at('end');) {
      if (this.index >= pause) {
        pause = this.index + TOKENS_PER_SLICE;
        yield;
      }
      if (this.at('rule-name') && this.startsRules()) {
        this.startStatement();
        return this.fail(this.next, 'A line with %% must come before the first rule.');
      }
      if (this.at('directive') || this.at('prologue')) this.declaration();
      else if (!this.accept(';')) this.skipStray('a declaration, which starts with %');
    }
    const separator = this.accept('%%');
    if (separator) this.separators.push(separator);
    else if (this.errors.length === 0)
      this.fail(this.previous, 'A grammar needs a line with %%, and then its rules.');
  }

  /** Whether the first `%%` is missing, rather than this colon astray. */
  private startsRules(): boolean {
    if (!this.startsLine()) return false;
    const { tokens } = this;
    this.firstSeparator ??= tokens.findIndex(({ kind }) => kind === '%%');
    return (
      this.firstSeparator < 0 || !['rule-name', 'directive'].includes(tokens[this.firstSeparator + 1].kind)
    );
  }

  private *ruleSection(): Task<void> {
    this.inRules = true;
    const first = this.index;
    while (this.sliceOfRules()) yield;
    const hasRules = this.statements.some(({ kind }) => kind === 'rule');
    if (!hasRules && this.errors.length === 0) {
      this.fail(this.tokens[Math.max(first - 1, 0)], 'A grammar needs at least one rule after %%.');
    }
  }

  /** Whether more rules follow. */
  private sliceOfRules(): boolean {
    const pause = this.index + TOKENS_PER_SLICE;
    while (!this.at('%%') && !this.at('end') && !this.at('epilogue')) {
      if (this.index >= pause) return true;
      if (this.at('rule-name')) this.rule(this.takeRuleName());
      else if (this.at('prologue') && this.flavor !== 'bison') this.declaration();
      else if (this.at('directive') && !MODIFIERS.has(this.next.text)) this.declarationBetweenRules();
      else if (this.at('name') && this.startsLine()) this.ruleWithoutColon();
      else this.skipStray('a rule, which starts with a name and a colon');
    }
    return false;
  }

  private skipStray(wanted: string): void {
    if (this.at('invalid') && /^%[a-z]/.test(this.next.text)) this.startStatement();
    this.fail(this.next, `Expected ${wanted}, not ${describe(this.next)}.`);
    this.take();
  }

  private declarationBetweenRules(): void {
    this.declaration();
    if (!this.accept(';') && this.flavor === 'bison')
      this.expected('";" (a declaration between rules needs one)');
  }

  private declaration(): void {
    this.startStatement();
    const directive = this.take();
    const { place, operands } = DIRECTIVES.get(directive.text) ?? { place: 'grammar', operands: [] };
    if (place === 'rule') this.fail(directive, `${directive.text} can only stand in a rule.`);
    if (place === 'prologue' && this.inRules)
      this.fail(directive, `${directive.text} must come before the first %%.`);
    const { start } = directive;
    if (operands === 'symbols') {
      const symbols = this.declaredSymbols(directive.text);
      this.statements.push({ kind: 'symbols', directive, symbols, start, end: this.previous.end });
    } else {
      const found = this.operands(operands);
      this.statements.push({ kind: 'setting', directive, operands: found, start, end: this.previous.end });
    }
  }

  private operands(wanted: readonly Operand[]): Token[] {
    const found: Token[] = [];
    for (const { kinds, description, optional, repeats } of wanted) {
      if (!kinds.includes(this.next.kind)) {
        if (optional) continue;
        this.expected(description);
        break;
      }
      do found.push(this.take());
      while (repeats && kinds.includes(this.next.kind));
    }
    return found;
  }

  private declaredSymbols(directive: string): DeclaredSymbol[] {
    const takesAlias = directive === '%token' || directive === '%nterm';
    // In Bison's %token a string can only be an alias.
    const startsEntry = () =>
      isSymbolToken(this.next) && !(takesAlias && this.at('string') && this.flavor === 'bison');
    const symbols: DeclaredSymbol[] = [];
    do {
      const tag = this.accept('tag');
      if (!startsEntry() && this.flavor === 'bison') this.expected(takesAlias ? 'a name' : 'a symbol');
      while (startsEntry()) {
        const symbol = this.take();
        const number =
          directive !== '%type' && (symbol.kind !== 'string' || this.flavor !== 'bison')
            ? this.accept('integer')
            : undefined;
        const isAliased =
          takesAlias && symbol.kind !== 'string' && this.flavor !== 'byacc' && !this.reading.isStrict;
        const alias = isAliased ? (this.accept('string') ?? this.accept('translated-string')) : undefined;
        // To goyacc an alias is one more token, which may have a number of its own.
        if (alias && this.flavor === 'goyacc') this.accept('integer');
        const isDescribed =
          this.reading.isForFork && directive === '%type' && symbol.kind === 'name' && this.at('string');
        symbols.push({ symbol, tag, number, alias, description: isDescribed ? this.take() : undefined });
        if (this.flavor === 'byacc' && this.at(';') && isSymbolToken(this.afterSemicolons()))
          this.skipSemicolons();
      }
    } while (this.at('tag'));
    return symbols;
  }

  private takeRuleName(): Token {
    this.startStatement();
    return this.take();
  }

  private ruleWithoutColon(): void {
    const name = this.take();
    this.record(diagnostic('syntax-error', name, `Expected ":" after ${name.text}, to start its rule.`));
    this.rule(name);
  }

  private rule(name: Token): void {
    const label = this.accept('label');
    const alternatives = [this.alternative(this.accept(':') ?? name)];
    // A semicolon is optional, and "|" may go on after one.
    for (let mark; (mark = this.accept('|') ?? this.accept(';'));) {
      if (mark.kind === '|') alternatives.push(this.alternative(mark));
    }
    const { end } = this.previous;
    this.statements.push({ kind: 'rule', name, label, alternatives, start: name.start, end });
  }

  private alternative(opener: Token): Alternative {
    const parts = this.hasBrokenTokens ? [] : this.plainParts();
    while (!this.endsAlternative()) {
      if (this.hasBrokenTokens && this.takeRepetition(parts)) continue;
      const part = this.part();
      if (part) parts.push(part);
    }
    return { opener, parts, start: opener.start, end: this.previous.end };
  }

  /** Does the work of `part` for symbols and actions without a label or tag, which are nearly all. */
  private plainParts(): Part[] {
    const { tokens, index } = this;
    let end = index;
    while ((tokens[end].kind === 'code' || isSymbolToken(tokens[end])) && tokens[end + 1].kind !== 'label')
      end++;
    // A list that grows by `push` has room for 17.
    const parts = new Array<Part>(end - index);
    for (let at = index; at < end; at++) {
      const token = tokens[at];
      parts[at - index] =
        token.kind === 'code'
          ? { kind: 'action', token, label: undefined, tag: undefined }
          : { kind: 'symbol', token, label: undefined };
    }
    this.index = end;
    return parts;
  }

  /** Its extent is plain, so what follows can have an error of its own. Its symbols stay for navigation. */
  private takeRepetition(parts: Part[]): boolean {
    const found = !this.isRecovering && repetitionAt(this.tokens, this.index);
    if (!found) return false;
    const [repetition] = found;
    const message = repetitionMessage(repetition, this.flavor === 'bison' ? 'Bison' : this.flavor);
    this.errors.push(diagnostic('syntax-error', repetition, message));
    this.repetitions.push(repetition);
    for (const token of symbolsIn(repetition)) parts.push({ kind: 'symbol', token, label: undefined });
    this.index = found[1];
    this.accept('label');
    return true;
  }

  private afterSemicolons(): Token {
    let index = this.index;
    while (this.tokens[index].kind === ';') index++;
    return this.tokens[index];
  }

  private skipSemicolons(): void {
    const message =
      'byacc reads this ";" as white space, so what follows it goes on with what stands before it.';
    this.remarks.push(diagnostic('syntax-error', this.next, message, { severity: 'warning' }));
    while (this.at(';')) this.take();
  }

  private endsAlternative(): boolean {
    if (this.flavor === 'byacc' && this.at(';')) {
      const after = this.afterSemicolons();
      if (isSymbolToken(after) || ['code', '='].includes(after.kind) || after.text === '%prec')
        this.skipSemicolons();
    }
    const { kind, text } = this.next;
    if (kind === 'directive') return !MODIFIERS.has(text);
    if (kind === 'prologue') return this.flavor !== 'bison';
    return ALTERNATIVE_ENDS.has(kind);
  }

  private part(): Part | undefined {
    if (isSymbolToken(this.next)) return { kind: 'symbol', token: this.take(), label: this.accept('label') };
    if (this.at('predicate')) return { kind: 'action', token: this.take(), label: undefined, tag: undefined };
    if (this.at('directive')) {
      const token = this.take();
      const operand = MODIFIERS.get(token.text);
      return { kind: 'modifier', token, operand: operand && this.operands([operand])[0] };
    }
    const tag = this.accept('tag');
    const equals = this.flavor !== 'bison' && this.accept('=');
    if (this.at('code')) return { kind: 'action', token: this.take(), label: this.accept('label'), tag };
    if (tag || equals) this.expected('an action in braces');
    else this.skipStray('a symbol, an action, "|" or ";"');
    return undefined;
  }
}

function describe({ kind, text }: Token): string {
  switch (kind) {
    case 'code':
    case 'predicate':
      return 'code in braces';
    case 'prologue':
      return '%{ ... %}';
    case 'end':
    case 'epilogue':
      return 'the end of the file';
    case 'rule-name':
      return `the start of a rule for ${text}`;
    case 'tag':
    case 'default-tag':
      return `<${text}>`;
    case 'label':
      return `[${text}]`;
    case ':':
    case ';':
    case '|':
    case '=':
      return `"${text}"`;
    default:
      return text;
  }
}
