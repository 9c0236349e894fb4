import { append } from '../../collections/append';
import { diagnostic, reportInto, type Diagnostic } from '../../text/diagnostic';
import { spanAt } from '../../text/sorted-spans';
import { spanFromTo, type Span } from '../../text/span';
import type { Task } from '../../text/task';
import type { Draft } from '../draft';
import { ParseError } from '../parse-error';
import { Suggestions } from '../suggestions';
import { preprocess } from './conditionals';
import { Cursor, Omission } from './cursor';
import { parseOperands, terminal } from './declaration-parser';
import { directivesOf, unknownDirectiveMessage, type Meaning } from './directives';
import type { LemonFlavor } from './flavor';
import { parseMint } from './mint-parser';
import { scan } from './scanner';
import {
  isTerminalName,
  STATEMENTS_PER_SLICE,
  terminalNaming,
  type Declaration,
  type LemonFile,
  type Part,
  type Rule,
  type Statement,
  type Token,
} from './syntax';

type Flavor = Exclude<LemonFlavor, 'lemon-mint'>;

const MAX_RULE_LENGTH = 1000;

/** Always gives a tree. A faulty statement gets one error, and parsing goes on at the next. */
export function* parseLemon(text: string, flavor: LemonFlavor, defines: readonly string[]): Task<LemonFile> {
  if (flavor === 'lemon-mint') return yield* parseMint(text);
  const errors: Diagnostic[] = [];
  const { active, conditionals, inactive } =
    flavor === 'lemon'
      ? preprocess(text, new Set(defines), reportInto(errors))
      : { active: text, conditionals: [], inactive: [] };
  const { tokens, comments, openComment, error } = yield* scan(active);
  const cursor = new Cursor(tokens);
  const parser = new Parser(cursor, flavor);
  yield* parser.parseFile();
  // Past a conditional or block that is left open, what was meant as grammar is a guess.
  if (errors.length === 0) {
    const trusted = parser.errors.filter(({ span }) => !error || span.end <= error.span.start);
    append(errors, error ? [...trusted, error] : trusted);
  }
  const unfinished = openComment
    ? diagnostic('syntax-error', openComment, 'This comment is never closed.', { severity: 'warning' })
    : parser.unfinished;
  const code = tokens.filter(({ kind }) => kind === 'code');
  const isWithin = (spans: readonly Span[], { start, end }: Span) => {
    const around = spanAt(spans, start);
    return around !== undefined && around.start < start && end <= around.end;
  };
  const inactiveNames: Token[] = [];
  for (const region of inactive) {
    if (isWithin(comments, region) || isWithin(code, region)) continue;
    append(inactiveNames, yield* findSymbolNames(text, region));
  }
  const { statements } = parser;
  return {
    text,
    flavor,
    statements,
    comments,
    conditionals,
    inactive,
    inactiveNames,
    unfinished,
    warnings: cursor.warnings,
    errors,
  };
}

/** A region may start and end in the middle of a statement, so it is only scanned. */
function* findSymbolNames(text: string, { start, end }: Span): Task<Token[]> {
  const { tokens } = yield* scan(text.slice(start, end));
  return tokens
    .filter(({ kind }, at, all) => kind === 'name' && all[at - 1]?.text !== '(')
    .map((token) => ({ ...token, start: token.start + start, end: token.end + start }));
}

class Parser {
  readonly statements: Draft<Statement>[] = [];
  readonly errors: Diagnostic[] = [];
  unfinished: Diagnostic | undefined;
  private readonly directives: ReadonlyMap<string, Meaning>;
  private readonly suggestions = new Suggestions();
  /** A `[PREC]` or an action belongs to the latest rule, however far back that is. */
  private latestRule: Draft<Rule> | undefined;
  /** Before the first rule, Citron gives an action to one of these declarations. */
  private awaitingAction: { type?: Draft<Declaration>; 'default-type'?: Draft<Declaration> } = {};

  constructor(
    private readonly cursor: Cursor,
    private readonly flavor: Flavor,
  ) {
    this.directives = directivesOf(flavor);
  }

  *parseFile(): Task<void> {
    const { cursor } = this;
    for (let count = 1; !cursor.isAtEnd; count++) {
      if (count % STATEMENTS_PER_SLICE === 0) yield;
      const first = cursor.next;
      try {
        this.parseStatement();
      } catch (fault) {
        if (!(fault instanceof ParseError)) throw fault;
        this.recover(fault, first);
      }
    }
  }

  private recover(error: ParseError, first: Token): void {
    const { span, message } = error;
    const { cursor } = this;
    if (error instanceof Omission && cursor.isAtEnd) {
      this.unfinished = diagnostic('syntax-error', span, message, { severity: 'warning' });
    } else this.errors.push(diagnostic('syntax-error', span, message));
    if (cursor.next === first) cursor.take();
    while (!cursor.isAtStatement) cursor.take();
  }

  private parseStatement(): void {
    const { cursor } = this;
    const { kind, text } = cursor.next;
    if (kind === 'directive') this.parseDeclaration();
    else if (kind === 'code') this.attachAction(cursor.take());
    else if (cursor.sees('[')) this.parsePrecedenceMark();
    else if (cursor.accept('%')) cursor.fail('the name of a directive');
    else if (kind === 'name' && /^[a-z]/.test(text)) this.parseRule();
    else if (kind === 'name' && cursor.isAtStatement && isTerminalName(text, this.flavor))
      throw new ParseError(cursor.next, `${text} cannot have rules: ${terminalNaming(this.flavor)}.`);
    else if (cursor.isAtStatement) throw new ParseError(cursor.next, 'A name starts with a letter.');
    else cursor.fail('a rule or a directive');
  }

  private parseDeclaration(): void {
    const { cursor, flavor } = this;
    const directive = cursor.take();
    const meaning = this.directives.get(directive.text);
    if (!meaning)
      throw new ParseError(directive, unknownDirectiveMessage(directive.text, flavor, this.suggestions));
    const { start, end } = directive;
    const declaration: Draft<Declaration> = {
      kind: 'declaration',
      directive,
      meaning,
      tokens: [],
      start,
      end,
    };
    this.statements.push(declaration);
    if (flavor === 'citron' && (meaning === 'type' || meaning === 'default-type'))
      this.awaitingAction[meaning] = declaration;
    try {
      parseOperands(cursor, declaration, flavor);
    } finally {
      declaration.end = cursor.last.end;
    }
  }

  private parseRule(): void {
    const { cursor } = this;
    const name = cursor.take();
    if (this.flavor === 'citron' && cursor.sees('('))
      throw new ParseError(
        cursor.next,
        'In Citron the left side has no label: the action returns its value.',
      );
    const label = this.parseLabel();
    const arrow = cursor.expect('::=');
    const parts: Part[] = [];
    const span = spanFromTo(name, arrow);
    const rule: Draft<Rule> = { kind: 'rule', name, label, arrow, parts, period: undefined, ...span };
    this.statements.push(rule);
    this.latestRule = rule;
    while (!cursor.sees('.')) {
      if (parts.length === MAX_RULE_LENGTH)
        throw new ParseError(cursor.next, `A rule has at most ${MAX_RULE_LENGTH} symbols.`);
      parts.push(this.parsePart());
      rule.end = cursor.last.end;
    }
    rule.period = cursor.take();
    rule.end = rule.period.end;
  }

  private parsePart(): Part {
    const { cursor } = this;
    if (cursor.sees('|'))
      throw new ParseError(
        cursor.next,
        'Write each alternative as a rule of its own. “|” only joins tokens, as in A|B.',
      );
    const names = [cursor.name('a symbol or the “.” that ends the rule')];
    let label: Token | undefined;
    for (;;) {
      if (cursor.sees('(')) label = this.parseLabel();
      else if (cursor.next.kind !== 'or') return { names, label, ...spanFromTo(names[0], cursor.last) };
      else {
        cursor.take();
        names.push(terminal(cursor, 'a token'));
      }
    }
  }

  private parseLabel(): Token | undefined {
    if (!this.cursor.accept('(')) return undefined;
    const label = this.cursor.name('a label');
    this.cursor.expect(')');
    return label;
  }

  private parsePrecedenceMark(): void {
    const { cursor, latestRule: rule } = this;
    cursor.take();
    const token = terminal(cursor, 'a token');
    if (!rule) throw new ParseError(token, 'No rule comes before this precedence mark.');
    if (rule.precedence) throw new ParseError(token, 'The rule before this already has a precedence mark.');
    rule.precedence = token;
    this.extend(rule, cursor.expect(']'));
  }

  private attachAction(code: Token): void {
    const { latestRule, awaitingAction } = this;
    const owner = latestRule ?? awaitingAction.type ?? awaitingAction['default-type'];
    const brace = { start: code.start, end: code.start + 1 };
    if (!owner) throw new ParseError(brace, 'No rule comes before this action.');
    if (owner.action) throw new ParseError(brace, 'The rule before this already has an action.');
    if (this.flavor === 'citron' || code.text !== 'NEVER-REDUCE') owner.action = code;
    if (owner === awaitingAction.type) awaitingAction.type = undefined;
    this.extend(owner, code);
  }

  private extend(statement: Draft<Statement>, { end }: Span): void {
    if (statement === this.statements.at(-1)) statement.end = end;
  }
}
