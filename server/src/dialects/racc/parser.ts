import { unescapeC } from '../../code/escapes';
import { diagnostic } from '../../text/diagnostic';
import { spanFromTo, type Span } from '../../text/span';
import type { Task } from '../../text/task';
import { didYouMean } from '../../text/wording';
import { Cursor, MAX_NESTING, tooDeep } from '../parameterized/cursor';
import type { Lexeme } from '../parameterized/lexemes';
import {
  actionOf,
  emptyFile,
  symbolTerm,
  type Alternative,
  type GrammarFile,
  type Level,
  type SymbolTerm,
  type Term,
} from '../parameterized/syntax';
import { ParseError } from '../parse-error';
import { KEYWORDS, scan } from './scanner';

/** `named` holds the symbols of `convert`. */
export interface RaccFile extends GrammarFile {
  /** The levels stand between `prechigh` and `preclow`, or there are none yet. */
  isDescending: boolean;
  failsOnMismatch: boolean;
}

const OPTIONS = ['result_var', 'no_result_var', 'omit_action_call', 'no_omit_action_call'];
const BLOCKS = ['header', 'inner', 'footer', 'prepare', 'driver'];
const RULES_PER_SLICE = 100;

export function* parseRacc(text: string): Task<RaccFile> {
  const file: RaccFile = { ...emptyFile(text), isDescending: true, failsOnMismatch: false };
  const blocks = [...text.matchAll(/^----+([^=\r\n]*).*/gm)];
  const lexemes = scan(text.slice(0, blocks.at(0)?.index), file);
  for (const lexeme of lexemes) if (KEYWORDS.includes(lexeme.kind)) file.keywords.push(lexeme);
  yield;
  yield* new Parser(file, new Cursor(file, lexemes)).parse();
  blocks.forEach(({ 0: line, 1: title, index: start }, at) => {
    const label = /\w+/.exec(title)?.[0] ?? '';
    file.code.push({ start: start + line.length, end: blocks.at(at + 1)?.index ?? text.length });
    // Racc drops a bare `----` that ends the file.
    if (BLOCKS.includes(label.toLowerCase()) || /^----[\r\n]*$/.test(text.slice(start))) return;
    const message = `A ---- line starts header, inner or footer.${didYouMean(label, BLOCKS)}`;
    const from = label ? start + line.indexOf(label) : start;
    file.errors.push(
      diagnostic('syntax-error', { start: from, end: from + (label || line).length }, message),
    );
  });
  return file;
}

class Parser {
  private hasLevels = false;

  constructor(
    private readonly file: RaccFile,
    private readonly cursor: Cursor,
  ) {}

  *parse(): Task<void> {
    const { cursor, file } = this;
    const atDeclaration = () =>
      KEYWORDS.includes(cursor.next.kind) && !cursor.at('left', 'right', 'nonassoc');
    const resumes = () => atDeclaration() && !cursor.at('preclow', 'end');
    cursor.statement(() => this.className(), resumes);
    while (!cursor.at('rule', 'eof')) cursor.statement(() => this.declaration(), resumes);
    file.separator = cursor.accept('rule');
    for (let count = 1; !cursor.at('end', 'eof'); count++) {
      if (count % RULES_PER_SLICE === 0) yield;
      cursor.statement(
        () => this.rule(),
        () => cursor.at('end') || this.atRule(),
      );
    }
    if (cursor.accept('end') && !cursor.at('eof'))
      cursor.report(cursor.unexpected('a ---- line or nothing after the end of the rules'));
    if (file.rules.length === 0 && file.errors.length === 0)
      cursor.report(new ParseError(cursor.previous, 'A grammar needs a line with rule, and then its rules.'));
  }

  private className(): void {
    const { cursor } = this;
    if (!cursor.accept('class')) throw cursor.unexpected("class and the parser's name");
    const constant = () => {
      do cursor.expect("a class's name", 'name');
      while (cursor.accept(':') && cursor.expect('":"', ':'));
    };
    constant();
    if (cursor.accept('<')) constant();
  }

  private declaration(): void {
    const { cursor, file } = this;
    const keyword = cursor.next;
    const once = (isRepeated: boolean, what: string) => {
      if (isRepeated)
        cursor.report(
          new ParseError(keyword, `A grammar can have only one ${what}.`, 'duplicate-definition'),
        );
    };
    if (cursor.accept('token'))
      for (const symbol of this.symbols()) file.tokens.push({ symbol, whole: symbol });
    else if (cursor.accept('prechigh', 'preclow')) {
      once(this.hasLevels, 'table of precedence');
      this.levels(keyword.kind === 'prechigh');
    } else if (cursor.accept('start')) {
      once(file.starts.length > 0, 'start');
      file.starts.splice(0, 1, this.symbol());
    } else if (cursor.accept('expect')) {
      once(file.expectation !== undefined, 'expect');
      const count = cursor.expect('a number', 'number');
      file.expectation = { ...cursor.since(keyword), count };
    } else if (cursor.accept('options')) {
      for (let option; (option = cursor.accept('name'));) {
        const message = `There is no option ${option.text}.${didYouMean(option.text, OPTIONS)}`;
        if (!OPTIONS.includes(option.text)) throw new ParseError(option, message, 'invalid-declaration');
      }
    } else if (cursor.accept('convert')) {
      do {
        file.named.push(this.symbol());
        cursor.expect("the token's value as a string of Ruby", 'string');
      } while (!cursor.accept('end'));
    } else if (cursor.accept('error_on_expect_mismatch')) file.failsOnMismatch = true;
    else throw cursor.unexpected('a declaration or rule, at the start of a line');
  }

  private levels(isDescending: boolean): void {
    const { cursor, file } = this;
    const levels: Level[] = [];
    this.hasLevels = true;
    file.isDescending = isDescending;
    const closer = isDescending ? 'preclow' : 'prechigh';
    try {
      do {
        const what = levels.length > 0 ? `left, right, nonassoc or ${closer}` : 'left, right or nonassoc';
        const keyword = cursor.expect(what, 'left', 'right', 'nonassoc');
        const symbols = this.symbols();
        const associativity = keyword.kind === 'left' || keyword.kind === 'right' ? keyword.kind : 'nonassoc';
        levels.push({ ...cursor.since(keyword), keyword, associativity, symbols });
      } while (!cursor.accept(closer));
    } finally {
      for (const level of isDescending ? levels.reverse() : levels) file.levels.push(level);
    }
  }

  private symbols(): SymbolTerm[] {
    const symbols = [this.symbol()];
    while (this.cursor.at('name', 'string', '|')) if (!this.cursor.accept('|')) symbols.push(this.symbol());
    return symbols;
  }

  private symbol(): SymbolTerm {
    return termOf(this.cursor.expect('a symbol', 'name', 'string'));
  }

  private atRule(): boolean {
    return this.cursor.at('name', 'string') && this.cursor.peek(1).kind === ':';
  }

  /** To Racc the first symbol after a semicolon starts a rule, with or without its colon. */
  private rule(): void {
    const { cursor } = this;
    if (!cursor.at('name', 'string')) throw cursor.unexpected('a rule, which starts with a name and a colon');
    const name = this.symbol();
    const alternatives: Alternative[] = [];
    try {
      this.alternatives(cursor.accept(':') ?? name, alternatives, false);
      if (cursor.at(')')) throw new ParseError(cursor.next, 'This ) closes no group.');
      while (cursor.accept(';'));
    } finally {
      this.file.rules.push({ ...cursor.since(name), name, parameters: [], alternatives });
    }
  }

  private alternatives(first: Span, alternatives: Alternative[], isInGroup: boolean): void {
    const { cursor } = this;
    for (let opener: Span | undefined = first; opener; opener = cursor.accept('|')) {
      const terms: Term[] = [];
      let mark: SymbolTerm | undefined;
      try {
        while (!cursor.at('|', ';', ')', 'end', 'eof') && !this.atRule()) {
          if (cursor.at('code') && isInGroup)
            throw new ParseError(cursor.next, 'A group cannot hold an action.');
          const equals = cursor.accept('=');
          if (equals && mark)
            throw new ParseError(equals, 'An alternative can have only one precedence mark.');
          if (equals) mark = this.symbol();
          else terms.push(this.term());
        }
      } finally {
        const last = terms.at(-1);
        const action = last?.kind === 'action' ? last : undefined;
        const { start, end } = cursor.since(opener);
        alternatives.push({ start, end, opener, terms: action ? terms.slice(0, -1) : terms, action, mark });
      }
    }
  }

  private term(): Term {
    const { cursor } = this;
    if (cursor.at('code')) return actionOf(cursor.take());
    if (!cursor.at('name', 'string', '(')) throw cursor.unexpected('a symbol, an action or "|"');
    let term: Term = cursor.at('(') ? this.group(cursor.take()) : this.symbol();
    for (let suffix, count = 0; (suffix = cursor.accept('?', '*', '+')); count++) {
      if (count >= MAX_NESTING / 10) throw tooDeep(suffix);
      term = { ...spanFromTo(term, suffix), kind: 'call', callee: suffix, suffix: suffix.text, args: [term] };
    }
    return term;
  }

  private group(opener: Lexeme): Term {
    const alternatives: Alternative[] = [];
    this.cursor.nested(() => this.alternatives(opener, alternatives, true));
    if (!this.cursor.accept(')')) throw new ParseError(opener, 'This ( is never closed by ).');
    return { ...this.cursor.since(opener), kind: 'group', alternatives };
  }
}

/** `'+'` and `"+"` are one token. */
function termOf(lexeme: Lexeme): SymbolTerm {
  if (lexeme.kind === 'name') return symbolTerm(lexeme);
  const inside = lexeme.text.slice(1, -1);
  const literal = lexeme.text[0] === '"' ? unescapeC(inside).text : inside.replace(/\\(['\\])/g, '$1');
  return symbolTerm(lexeme, literal, `"${literal}`);
}
