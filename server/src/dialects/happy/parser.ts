import type { Associativity } from '../../grammar/grammar';
import type { Span } from '../../text/span';
import type { Task } from '../../text/task';
import type { Draft } from '../draft';
import { Cursor } from '../parameterized/cursor';
import { termOf } from '../parameterized/lexemes';
import {
  actionOf,
  emptyFile,
  type Alternative,
  type GrammarFile,
  type SymbolTerm,
  type Term,
  type Word,
} from '../parameterized/syntax';
import { ParseError } from '../parse-error';
import { DIRECTIVES, scan, withoutProse } from './scanner';

/** A `%name` or a `%partial`. */
export interface EntryPoint {
  readonly start: SymbolTerm | undefined;
  readonly isPartial: boolean;
}

export interface HappyFile extends GrammarFile {
  readonly entryPoints: EntryPoint[];
  /** `%error` has a second function, which makes `catch` a token. */
  isResumptive: boolean;
}

const ASSOCIATIVITIES = new Map<string, Associativity>([
  ['%left', 'left'],
  ['%right', 'right'],
  ['%nonassoc', 'nonassoc'],
]);

/** The least and the most pieces of code that a directive takes. */
const CODE_COUNTS = new Map([
  ['%tokentype', [1, 1]],
  ['%lexer', [2, 2]],
  ['%monad', [1, 4]],
  ['%error', [1, 2]],
  ['%attributetype', [1, 1]],
  ['%attribute', [1, 1]],
]);
const DECLARATIONS = DIRECTIVES.filter((name) => name !== '%prec' && name !== '%shift');
const RULES_PER_SLICE = 100;

export function* parseHappy(text: string): Task<HappyFile> {
  const file: HappyFile = { ...emptyFile(text), entryPoints: [], isResumptive: false };
  const lexemes = scan(withoutProse(text), file);
  for (const lexeme of lexemes) if (DIRECTIVES.includes(lexeme.kind)) file.keywords.push(lexeme);
  yield;
  yield* new Parser(file, new Cursor(file, lexemes)).parse();
  const first = file.rules.find(({ parameters }) => parameters.length === 0)?.name;
  for (const { start = first } of file.entryPoints) if (start) file.starts.push(start);
  return file;
}

class Parser {
  constructor(
    private readonly file: HappyFile,
    private readonly cursor: Cursor,
  ) {}

  *parse(): Task<void> {
    const { cursor, file } = this;
    cursor.accept('code');
    while (!cursor.at('%%', 'eof'))
      cursor.statement(
        () => this.declaration(),
        () => cursor.at('%%', ...DECLARATIONS),
      );
    file.separator = cursor.accept('%%');
    for (let count = 1; !cursor.at('eof') && !(cursor.at('code') && cursor.peek(1).kind === 'eof'); count++) {
      if (count % RULES_PER_SLICE === 0) yield;
      cursor.statement(
        () => this.rule(),
        () => this.atRule(),
      );
    }
    if (file.errors.length === 0 && file.rules.every(({ parameters }) => parameters.length > 0)) {
      const message = 'A grammar needs a line with %%, and then a rule without parameters.';
      cursor.report(new ParseError(file.separator ?? cursor.previous, message));
    }
  }

  private declaration(): void {
    const { cursor, file } = this;
    if (!cursor.at(...DECLARATIONS)) throw cursor.unexpected('a directive, or %% before the rules');
    const keyword = cursor.take();
    const { kind } = keyword;
    const associativity = ASSOCIATIVITIES.get(kind);
    if (associativity) {
      const symbols: SymbolTerm[] = [];
      while (cursor.at('name')) symbols.push(this.symbol());
      file.levels.push({ ...cursor.since(keyword), keyword, associativity, symbols });
    } else if (kind === '%token') {
      do {
        const symbol = this.symbol();
        cursor.expect('its pattern in braces', 'code');
        file.tokens.push({ symbol, whole: cursor.since(symbol) });
      } while (cursor.at('name'));
    } else if (kind === '%name' || kind === '%partial') {
      cursor.expect("the name of the parser's function", 'name');
      file.entryPoints.push({
        start: cursor.at('name') ? this.symbol() : undefined,
        isPartial: kind === '%partial',
      });
    } else if (kind === '%expect') {
      const count = cursor.expect('a number', 'number');
      file.expectation = { ...cursor.since(keyword), count };
    } else if (kind === '%errorhandlertype') {
      const type = cursor.expect('explist or default', 'name');
      if (type.text !== 'explist' && type.text !== 'default')
        throw new ParseError(type, '%errorhandlertype takes explist or default.', 'invalid-declaration');
    } else if (kind === '%attribute') cursor.expect("the attribute's name", 'name');
    const [least, most] = CODE_COUNTS.get(kind) ?? [0, 0];
    for (let count = 0; count < most && (count < least || cursor.at('code')); count++) {
      cursor.expect('code in braces', 'code');
      file.isResumptive ||= kind === '%error' && count > 0;
    }
  }

  /** To Happy a name in quotes is a name like any other. Its text is only a hint at how the token is spelled. */
  private symbol(): SymbolTerm {
    return termOf(this.cursor.expect('a symbol', 'name'));
  }

  private atRule(): boolean {
    const { cursor } = this;
    if (!cursor.at('name')) return false;
    let distance = 1;
    if (cursor.peek(1).kind === '(') {
      do distance += 2;
      while (cursor.peek(distance).kind === ',');
      distance++;
    }
    return [':', '::'].includes(cursor.peek(distance).kind);
  }

  private rule(): void {
    const { cursor } = this;
    if (!cursor.at('name')) throw cursor.unexpected('a rule, which starts with a name and a colon');
    const name = this.symbol();
    const parameters: Word[] = [];
    const alternatives: Alternative[] = [];
    let type: Word | undefined;
    try {
      if (cursor.accept('(')) {
        do parameters.push(cursor.expect("a parameter's name", 'name'));
        while (cursor.accept(','));
        cursor.expect('"," or ")"', ')');
      }
      if (cursor.accept('::')) {
        type = inside(cursor.expect('a type in braces', 'code'));
        // Happy passes over the second name, whatever it is.
        const repeated = cursor.accept('name');
        if (repeated?.text === name.text) this.file.named.push(termOf(repeated));
      }
      let opener: Span | undefined = cursor.expect('":"', ':');
      for (; opener; opener = cursor.accept('|')) this.alternative(opener, alternatives);
    } finally {
      this.file.rules.push({ ...cursor.since(name), name, parameters, type, alternatives });
    }
  }

  private alternative(opener: Span, alternatives: Alternative[]): void {
    const { cursor } = this;
    const terms: Term[] = [];
    const rest: Partial<Draft<Alternative>> = {};
    try {
      while (cursor.at('name') && !this.atRule()) terms.push(this.term());
      if (cursor.accept('%prec')) rest.mark = this.symbol();
      else if (cursor.accept('%shift')) rest.prefersShift = true;
      rest.action = actionOf(cursor.expect('an action in braces', 'code'));
      cursor.accept(';');
    } finally {
      alternatives.push({ ...cursor.since(opener), opener, terms, ...rest });
    }
  }

  private term(): Term {
    const { cursor } = this;
    const callee = this.symbol();
    if (!cursor.accept('(')) return callee;
    const args: Term[] = [];
    do args.push(cursor.nested(() => this.term()));
    while (cursor.accept(','));
    cursor.expect('"," or ")"', ')');
    return { ...cursor.since(callee), kind: 'call', callee, args };
  }
}

function inside({ start, text }: Word): Word {
  const code = text.slice(1, -1);
  const from = start + 1 + code.length - code.trimStart().length;
  return { start: from, end: from + code.trim().length, text: code.trim() };
}
