import type { Associativity } from '../../grammar/grammar';
import { spanFromTo, type Span } from '../../text/span';
import type { Task } from '../../text/task';
import { Cursor } from '../parameterized/cursor';
import { termOf, type Lexeme } from '../parameterized/lexemes';
import {
  actionOf,
  emptyFile,
  type Action,
  type Alternative,
  type GrammarFile,
  type SymbolDeclaration,
  type SymbolTerm,
  type Term,
  type Word,
} from '../parameterized/syntax';
import { ParseError } from '../parse-error';
import { DIRECTIVES, scan } from './scanner';

export interface LramaFile extends GrammarFile {
  /** The symbols of `%type` and `%nterm`. */
  readonly typed: SymbolDeclaration[];
  /** The types that precedence declarations give. */
  readonly rankedTypes: Map<SymbolTerm, string>;
  /** The code of `%initial-action`, `%destructor`, `%printer` and `%error-token`. */
  readonly looseCode: Action[];
  readonly variables: Map<string, string | undefined>;
}

const ASSOCIATIVITIES = new Map<string, Associativity>([
  ['%left', 'left'],
  ['%right', 'right'],
  ['%nonassoc', 'nonassoc'],
  ['%precedence', 'none'],
]);
const SUFFIXES = new Map([
  ['?', 'option'],
  ['*', 'list'],
  ['+', 'nonempty_list'],
]);
/** These cannot stand among the rules. */
const OPTIONS =
  '%require %expect %define %lex-param %parse-param %code %initial-action %no-stdlib %locations'.split(' ');
const DECLARATIONS = DIRECTIVES.filter((name) => !['%prec', '%empty', '%inline'].includes(name));
const SYMBOL = ['name', 'character', 'string'];
const STATEMENTS_PER_SLICE = 100;

export function* parseLrama(text: string): Task<LramaFile> {
  const file: LramaFile = {
    ...emptyFile(text),
    typed: [],
    rankedTypes: new Map(),
    looseCode: [],
    variables: new Map(),
  };
  const lexemes = scan(text, file);
  for (const lexeme of lexemes) if (/^%\w/.test(lexeme.kind)) file.keywords.push(lexeme);
  yield;
  yield* new Parser(file, new Cursor(file, lexemes)).parse();
  return file;
}

class Parser {
  constructor(
    private readonly file: LramaFile,
    private readonly cursor: Cursor,
  ) {}

  *parse(): Task<void> {
    const { cursor, file } = this;
    while (cursor.at('prologue', '%require'))
      cursor.statement(
        () => this.prologue(),
        () => true,
      );
    const atDeclaration = () => cursor.at('%%', ...DECLARATIONS);
    while (!cursor.at('%%', 'eof')) cursor.statement(() => this.declaration(false), atDeclaration);
    file.separator = cursor.accept('%%');
    for (let count = 1; !cursor.at('%%', 'eof'); count++) {
      if (count % STATEMENTS_PER_SLICE === 0) yield;
      cursor.statement(
        () => (cursor.at('rule-name') ? this.rule() : this.declaration(true)),
        () => cursor.at('rule-name') || atDeclaration(),
      );
    }
    if (file.errors.length === 0 && file.rules.every((rule) => rule.parameters.length > 0 || rule.isInline)) {
      const message = 'A grammar needs a line with %%, and then a rule that is no %rule.';
      cursor.report(new ParseError(file.separator ?? cursor.previous, message));
    }
  }

  private prologue(): void {
    if (this.cursor.take().kind === '%require') this.cursor.expect('a version in quotes', 'string');
  }

  private declaration(isAmongRules: boolean): void {
    const { cursor } = this;
    const { next: keyword } = cursor;
    if (cursor.at('prologue', '%require')) {
      const opener = keyword.kind === 'prologue' ? '%{' : keyword.kind;
      const span = { start: keyword.start, end: keyword.start + opener.length };
      throw new ParseError(span, `Lrama wants each ${opener} before all other declarations.`);
    }
    if (!cursor.at(...DECLARATIONS))
      throw cursor.unexpected(
        isAmongRules ? 'a rule, which starts with a name and a colon' : 'a declaration, which starts with %',
      );
    if (isAmongRules && OPTIONS.includes(keyword.kind))
      throw new ParseError(keyword, `${keyword.text} must come before the first %%.`);
    this.operands(cursor.take());
    if (isAmongRules) cursor.expect('";" (a declaration between rules needs one)', ';');
    while (cursor.accept(';'));
  }

  private operands(keyword: Lexeme): void {
    const { cursor, file } = this;
    const code = () => actionOf(cursor.expect('code in braces', 'code'));
    const { kind: directive } = keyword;
    const associativity = ASSOCIATIVITIES.get(directive);
    if (associativity) {
      const symbols: SymbolTerm[] = [];
      this.list(['name', 'character'], (symbol, type) => {
        symbols.push(symbol);
        if (type) file.rankedTypes.set(symbol, type);
      });
      return void file.levels.push({ ...cursor.since(keyword), keyword, associativity, symbols });
    }
    switch (directive) {
      case '%token':
        return this.list(['name', 'character'], (symbol, type) => {
          const [number, alias] = [cursor.accept('number'), cursor.accept('string')];
          const details = { number: number && Number(number.text), alias: alias && termOf(alias) };
          file.tokens.push({ symbol, whole: cursor.since(symbol), type, ...details });
        });
      case '%type':
      case '%nterm':
        return this.list(SYMBOL, (symbol, type) => {
          file.typed.push({ symbol, whole: symbol, type });
          file.named.push(symbol);
        });
      case '%rule':
        return this.template(keyword);
      case '%start':
        if (file.starts.length > 0)
          throw new ParseError(keyword, 'Lrama allows only one %start.', 'duplicate-definition');
        return void file.starts.push(termOf(cursor.expect('a name', 'name')));
      case '%expect': {
        const count = cursor.expect('a number', 'number');
        return void (file.expectation = { ...cursor.since(keyword), count });
      }
      case '%define':
        return this.variable();
      case '%destructor':
      case '%printer':
      case '%error-token':
        file.looseCode.push(code());
        do {
          const target = cursor.expect('a symbol or a type', 'tag', ...SYMBOL);
          if (target.kind === 'character')
            throw new ParseError(
              target,
              `Lrama's ${directive} takes no character. Name its type instead.`,
              'invalid-declaration',
            );
          if (target.kind !== 'tag') file.named.push(termOf(target));
        } while (cursor.at('tag', ...SYMBOL));
        return;
      case '%code':
        cursor.expect('a name such as requires', 'name');
        return void code();
      case '%initial-action':
        return void file.looseCode.push(code());
      case '%union':
        return void code();
      case '%lex-param':
      case '%parse-param':
        do code();
        while (cursor.at('code'));
        return;
      default:
        if (/^%(?:after|before)/.test(directive)) cursor.expect("a function's name", 'name');
    }
  }

  private variable(): void {
    const { cursor } = this;
    const name = cursor.expect("a variable's name", 'name', 'character');
    const value = cursor.accept('name', 'string', 'code');
    const inside = value?.kind === 'code' ? value.text.slice(1, -1).trim() : value?.text;
    if (value?.kind === 'code' && !/^(?:[A-Za-z_.][\w.-]*|"[^"\n]*"|)$/.test(inside ?? ''))
      throw new ParseError(value, 'Lrama takes only one name or string between these braces.');
    this.file.variables.set(name.text, inside);
  }

  /** Symbols, each with the type before it. */
  private list(kinds: string[], take: (symbol: SymbolTerm, type: string | undefined) => void): void {
    const { cursor } = this;
    do {
      const type = this.type()?.text;
      do
        take(
          termOf(cursor.expect(kinds.includes('string') ? 'a symbol' : 'a name or a character', ...kinds)),
          type,
        );
      while (cursor.at(...kinds));
    } while (cursor.at('tag'));
  }

  private type(): Word | undefined {
    const tag = this.cursor.accept('tag');
    return tag && { start: tag.start + 1, end: tag.end - 1, text: tag.text.slice(1, -1) };
  }

  private label(): Word | undefined {
    if (!this.cursor.accept('[')) return undefined;
    const label = this.cursor.expect('a name', 'name');
    this.cursor.expect('"]"', ']');
    return label;
  }

  private rule(): void {
    const { cursor } = this;
    const name = { ...termOf(cursor.take()), label: this.label() };
    const alternatives: Alternative[] = [];
    try {
      this.alternatives(alternatives, false);
      while (cursor.accept(';'));
    } finally {
      this.file.rules.push({ ...cursor.since(name), name, parameters: [], alternatives });
    }
  }

  private template(keyword: Span): void {
    const { cursor } = this;
    const isInline = cursor.accept('%inline') !== undefined;
    const written = cursor.expect('a name', 'name', 'rule-name');
    const parameters: Word[] = [];
    const alternatives: Alternative[] = [];
    let type: Word | undefined;
    try {
      if (!isInline || written.kind === 'name') {
        cursor.expect('its parameters in parentheses', '(');
        do parameters.push(cursor.expect("a parameter's name", 'name'));
        while (cursor.accept(','));
        cursor.expect('"," or ")"', ')');
      }
      if (!isInline) type = this.type();
      this.alternatives(alternatives, true);
    } finally {
      this.file.rules.push({
        ...cursor.since(keyword),
        name: termOf(written),
        parameters,
        isInline,
        type,
        alternatives,
      });
    }
  }

  private alternatives(alternatives: Alternative[], isTemplate: boolean): void {
    const { cursor } = this;
    for (let opener: Span | undefined = cursor.expect('":"', ':'); opener; opener = cursor.accept('|')) {
      const parts: Parts = { terms: [], empties: [] };
      try {
        if (isTemplate) cursor.accept('%empty');
        while (cursor.at('code', '%prec', '%empty', ...SYMBOL)) this.part(parts, isTemplate);
        // Lrama looks only at a rule's first alternative.
        if (
          alternatives.length === 0 &&
          parts.empties.length > 0 &&
          parts.empties.length + parts.terms.length > 1
        )
          throw new ParseError(
            parts.empties[0],
            'This alternative is not empty, so it cannot have %empty.',
            'invalid-declaration',
          );
        if (cursor.at('invalid', '(', ')', ',', '[', ']', 'tag', 'number', ':', ...SUFFIXES.keys()))
          throw cursor.unexpected('a symbol, an action, "|" or ";"');
      } finally {
        const { terms, action, mark, markAt } = parts;
        alternatives.push({ ...cursor.since(opener), opener, terms, action, mark, markAt });
      }
    }
  }

  /** Whatever follows an action makes it a mid-rule action, even `%prec`. A `%rule` keeps only its last action. */
  private part(parts: Parts, isTemplate: boolean): void {
    const { cursor } = this;
    const { next } = cursor;
    const { terms, empties, mark, action } = parts;
    const before = cursor.previous.end;
    const wasEmpty = terms.length + empties.length === 0;
    if (action && !isTemplate) terms.push(action);
    if (!isTemplate) parts.action = undefined;
    if (cursor.accept('code')) {
      if (mark && parts.hasCodeAfterMark)
        throw new ParseError(
          { start: next.start, end: next.start + 1 },
          'Lrama allows only one action after %prec.',
        );
      parts.hasCodeAfterMark = mark !== undefined;
      parts.action = {
        ...actionOf(next),
        label: this.label(),
        type: isTemplate ? undefined : this.type()?.text,
      };
    } else if (cursor.accept('%empty')) {
      if (isTemplate) throw new ParseError(next, 'In a %rule, %empty can only come first.');
      empties.push(next);
    } else if (cursor.accept('%prec')) {
      if (isTemplate) throw new ParseError(next, 'Lrama 0.8 fails on %prec in a %rule.');
      if (mark) throw new ParseError(next, 'An alternative can have only one %prec.');
      parts.mark = termOf(cursor.expect('a token', ...SYMBOL));
      parts.isClosed = !wasEmpty;
    } else {
      if (parts.isClosed)
        throw new ParseError(next, 'Lrama wants %prec before or after all the symbols, not between them.');
      const term = this.term(false);
      const isBare = isTemplate && term.kind === 'call' && term.suffix !== undefined;
      const label = isBare ? undefined : this.label();
      const type = isBare || term.kind !== 'call' ? undefined : this.type()?.text;
      terms.push({ ...term, label, type });
    }
    parts.markAt = next.kind === 'code' ? before : cursor.previous.end;
  }

  private term(isArgument: boolean): Term {
    const { cursor } = this;
    const lexeme = cursor.expect('a symbol', ...SYMBOL);
    if (lexeme.kind === 'name' && cursor.accept('(')) {
      const args: Term[] = [];
      do args.push(cursor.nested(() => this.term(true)));
      while (cursor.accept(','));
      cursor.expect('"," or ")"', ')');
      return { ...cursor.since(lexeme), kind: 'call', callee: lexeme, args };
    }
    const name = SUFFIXES.get(cursor.next.kind);
    if (!name) return termOf(lexeme);
    const suffix = cursor.take();
    if (isArgument)
      throw new ParseError(
        suffix,
        `Lrama 0.8 fails on ${suffix.text} in an argument. Write ${name}(${lexeme.text}).`,
      );
    const callee = { ...suffix, text: name };
    return {
      ...spanFromTo(lexeme, suffix),
      kind: 'call',
      callee,
      suffix: suffix.text,
      args: [termOf(lexeme)],
    };
  }
}

/** An alternative while it is read. */
interface Parts {
  readonly terms: Term[];
  readonly empties: Span[];
  action?: Action;
  mark?: SymbolTerm;
  markAt?: number;
  /** Its `%prec` follows a symbol, so no other may come. */
  isClosed?: boolean;
  hasCodeAfterMark?: boolean;
}
