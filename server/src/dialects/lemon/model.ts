import { append } from '../../collections/append';
import { remembered } from '../../collections/memo';
import type { Precedence } from '../../grammar/grammar';
import { relatedTo, type Report } from '../../text/diagnostic';
import { checkCount, type Limits } from '../../text/limits';
import { spanOf, type Span } from '../../text/span';
import type { Task } from '../../text/task';
import type { Mention } from '../lowered';
import type { Meaning } from './directives';
import {
  isTerminalName,
  STATEMENTS_PER_SLICE,
  terminalNaming,
  type Declaration,
  type LemonFile,
  type Rule,
  type Token,
} from './syntax';

export interface LemonSymbol {
  readonly name: string;
  readonly isTerminal: boolean;
  readonly mentions: { readonly token: Token; readonly role: Mention['role']; readonly within: Span }[];
  readonly rules: Rule[];
  /** The tokens of a `%token_class`. */
  members?: LemonSymbol[];
  precedence?: Precedence;
  fallback?: LemonSymbol;
  /** The declarations that the symbol is the subject of. */
  typing?: Declaration;
  capture?: Declaration;
}

/** Few long rules take as much memory as many short ones. */
const NAMES_PER_RULE = 2;
/** Each use of a class stands for all its tokens. */
const CLASS_TOKENS_PER_RULE = 20;

/** Throws `LimitExceeded`, so that nothing is checked, lowered or indexed of a grammar that is too large. */
export function* buildBoundedModel(file: LemonFile, limits: Limits, report: Report): Task<LemonModel> {
  // The rule that accepts counts too.
  let [rules, names] = [1, 0];
  for (const statement of file.statements) {
    if (statement.kind === 'rule') rules++;
    if (statement.kind === 'rule') for (const part of statement.parts) names += part.names.length;
    else names += statement.tokens.length + 1;
  }
  checkCount('rules', Math.max(rules, names / NAMES_PER_RULE), limits);
  const model = yield* LemonModel.build(file, report);
  checkCount('grammarSymbols', model.symbols.size, limits);
  let classUses = 0;
  for (const { members = [], mentions } of model.symbols.values())
    classUses += members.length * mentions.length;
  checkCount('rules', classUses / CLASS_TOKENS_PER_RULE, limits);
  return model;
}

/** What a file's statements mean. A symbol exists from the first time that it is named. */
export class LemonModel {
  readonly symbols = new Map<string, LemonSymbol>();
  readonly rules: Rule[] = [];
  readonly declarations: Declaration[] = [];
  private readonly byMeaning = new Map<Meaning, Declaration[]>();
  private readonly values = new Map<Meaning, Token | undefined>();
  wildcard: LemonSymbol | undefined;
  private precedenceLevel = 0;

  private constructor(
    readonly file: LemonFile,
    private readonly report: Report,
  ) {}

  static *build(file: LemonFile, report: Report): Task<LemonModel> {
    const model = new LemonModel(file, report);
    for (const [index, statement] of file.statements.entries()) {
      if ((index + 1) % STATEMENTS_PER_SLICE === 0) yield;
      if (statement.kind === 'declaration') model.declare(statement);
      // Lemon drops the rule that the file ends in.
      else if (statement.period || file.errors.length > 0) model.addRule(statement);
    }
    return model;
  }

  symbolOf({ text: name }: Token): LemonSymbol {
    let symbol = this.symbols.get(name);
    if (!symbol) {
      symbol = { name, isTerminal: isTerminalName(name, this.file.flavor), mentions: [], rules: [] };
      this.symbols.set(name, symbol);
    }
    return symbol;
  }

  declared(meaning: Meaning): readonly Declaration[] {
    return this.byMeaning.get(meaning) ?? [];
  }

  /** Lemon and Citron join the values of a repeated directive; lemon-mint keeps the last. */
  valueOf(meaning: Meaning): Token | undefined {
    return remembered(this.values, meaning, () => this.joinedValues(meaning));
  }

  private joinedValues(meaning: Meaning): Token | undefined {
    const values = this.declared(meaning).flatMap(({ value }) => value ?? []);
    const last = values.at(-1);
    if (!last || this.file.flavor === 'lemon-mint') return last;
    return { ...last, text: values.map(({ text }) => text).join('') };
  }

  /** What `%start_symbol` names, or else the left side of the first rule. */
  get startName(): Token | undefined {
    return this.valueOf('start') ?? this.rules.at(0)?.name;
  }

  /** The type that is declared for a symbol, directly or by default. */
  declaredTypeOf({ isTerminal, members, typing }: LemonSymbol): Token | undefined {
    return isTerminal || members
      ? this.valueOf('token-type')
      : (typing?.value ?? this.valueOf('default-type'));
  }

  /** The type of a symbol's value. A symbol that is declared with none has that of the tokens. */
  typeOf(name: Token): Token | undefined {
    return this.declaredTypeOf(this.symbolOf(name)) ?? this.valueOf('token-type');
  }

  /** The symbol that error recovery shifts. With rules of its own, it is a nonterminal like any other. */
  isErrorSymbol({ name, rules, members }: LemonSymbol): boolean {
    return name === 'error' && rules.length === 0 && !members && this.file.flavor !== 'citron';
  }

  private mention(token: Token, role: Mention['role'], within: Span): LemonSymbol {
    const symbol = this.symbolOf(token);
    symbol.mentions.push({ token, role, within });
    return symbol;
  }

  private addRule(rule: Rule): void {
    this.rules.push(rule);
    const lhs = this.mention(rule.name, 'rule', rule);
    lhs.rules.push(rule);
    if (lhs.members) {
      const message = `${lhs.name} is a class of tokens, so it cannot have rules.`;
      this.report('invalid-declaration', rule.name, message);
    }
    for (const { names } of rule.parts) {
      const [first, ...others] = names.map((name) => this.mention(name, 'use', rule));
      // `class|B` adds B to the class itself, in every rule.
      if (first.members) append(first.members, others);
      else if (others.length > 0 && !first.isTerminal)
        this.report('syntax-error', names[0], `“|” only joins tokens, and ${first.name} is a nonterminal.`);
    }
    if (rule.precedence) this.mention(rule.precedence, 'use', rule);
  }

  private declare(declaration: Declaration): void {
    this.declarations.push(declaration);
    const { meaning, subject, tokens, clauses = [] } = declaration;
    remembered(this.byMeaning, meaning, () => []).push(declaration);
    if (subject) this.declareSubject(declaration, subject);
    for (const token of clauses.flatMap(({ sequences }) => sequences.flat()))
      this.mention(token, 'use', declaration);
    const isPrecedence = meaning === 'left' || meaning === 'right' || meaning === 'nonassoc';
    if (isPrecedence) this.precedenceLevel++;
    tokens.forEach((token, index) => {
      const symbol = this.mention(token, meaning === 'class' ? 'use' : 'declaration', declaration);
      if (isPrecedence) {
        if (symbol.precedence) this.duplicate(token, 'already has a precedence', symbol.precedence.span);
        const spans = { span: spanOf(token), declaration: spanOf(declaration) };
        symbol.precedence ??= { level: this.precedenceLevel, associativity: meaning, ...spans };
      } else if (meaning === 'fallback' && index > 0) {
        if (symbol.fallback) this.duplicate(token, `already falls back to ${symbol.fallback.name}`);
        symbol.fallback ??= this.symbolOf(tokens[0]);
      } else if (meaning === 'wildcard') {
        if (this.wildcard) this.duplicate(token, `cannot be the wildcard: ${this.wildcard.name} already is`);
        this.wildcard ??= symbol;
      }
    });
  }

  private declareSubject(declaration: Declaration, subject: Token): void {
    const { meaning, tokens } = declaration;
    const earlier = this.symbols.get(subject.text)?.mentions.at(0)?.token;
    const role = meaning === 'class' || meaning === 'type' ? 'declaration' : 'use';
    const symbol = this.mention(subject, role, declaration);
    if (meaning === 'type') {
      if (symbol.typing) this.duplicate(subject, 'already has a type', symbol.typing.subject);
      symbol.typing ??= declaration;
    } else if (meaning === 'capture') {
      if (symbol.capture) this.duplicate(subject, 'already captures errors', symbol.capture.subject);
      symbol.capture ??= declaration;
    } else if (meaning === 'class') {
      const naming = `A class needs a name in lower case: ${terminalNaming(this.file.flavor)}.`;
      if (symbol.isTerminal) this.report('invalid-declaration', subject, naming);
      else if (earlier)
        this.duplicate(subject, 'is already in use. Declare a class before its first use', earlier);
      if (!symbol.isTerminal) symbol.members ??= tokens.map((token) => this.symbolOf(token));
    }
  }

  private duplicate(token: Token, words: string, earlier?: Span): void {
    const message = `${token.text} ${words}.`;
    this.report('duplicate-definition', token, message, relatedTo(earlier, 'The earlier one.'));
  }
}
