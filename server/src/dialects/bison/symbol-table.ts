import type { Precedence, SymbolId, SymbolRole } from '../../grammar/grammar';
import { relatedTo, type DiagnosticDetails, type Report } from '../../text/diagnostic';
import type { Span } from '../../text/span';
import type { Mention } from '../lowered';
import type { Reading, Token } from './syntax';
import { severityIn, type Violation } from './tolerances';

export type SymbolClass = 'token' | 'nonterminal';
export type CodeProperty = '%destructor' | '%printer';

/** A name or literal, and all that the file says of it. */
export interface BisonSymbol {
  readonly name: string;
  /** The symbol's number in the lowered grammar. */
  id: SymbolId;
  readonly literal: string | undefined;
  /** The symbol's first rule or its `%token`, or else its first mention. Bison numbers symbols in this order. */
  location: Span | undefined;
  definition?: Span;
  class?: SymbolClass;
  role?: SymbolRole;
  isDeclared?: boolean;
  hasRules?: boolean;
  /** The symbol stands on a right-hand side. */
  isNeeded?: boolean;
  type?: Token;
  precedence?: Precedence;
  number?: { readonly value: number; readonly span: Span };
  readonly code: Partial<Record<CodeProperty, Span>>;
  alias?: BisonSymbol;
  /** The token that this string is an alias of, which holds everything from then on. */
  aliasOf?: BisonSymbol;
}

export interface SymbolMention extends Mention {
  /** For an alias, the string and not its token. */
  readonly spelled: BisonSymbol;
  /** The lowering sets this, as it does a symbol's `id`. */
  symbol: SymbolId;
}

export function newSymbol(name: string, location?: Span, literal?: string): BisonSymbol {
  // Every field is there from the start, so that all symbols share one shape in the engine.
  return {
    name,
    id: 0,
    literal,
    location,
    code: {},
    definition: undefined,
    class: undefined,
    role: undefined,
    isDeclared: false,
    hasRules: false,
    isNeeded: false,
    type: undefined,
    precedence: undefined,
    number: undefined,
    alias: undefined,
    aliasOf: undefined,
  };
}

export function resolved(symbol: BisonSymbol): BisonSymbol {
  return symbol.aliasOf ?? symbol;
}

/** The file's symbols. Each setter reports what clashes with an earlier declaration, and keeps the earlier, but for byacc. */
export class SymbolTable {
  readonly all: BisonSymbol[] = [];
  readonly mentions: SymbolMention[] = [];
  readonly error: BisonSymbol;
  readonly undefinedToken: BisonSymbol;
  /** The token that the file numbers 0. */
  end: BisonSymbol | undefined;
  private readonly byKey = new Map<string, BisonSymbol>();

  constructor(
    readonly reading: Reading,
    private readonly report: Report,
  ) {
    this.error = this.builtIn('error', 'error', 'YYerror');
    this.undefinedToken = this.builtIn('$undefined', 'internal', 'YYUNDEF');
  }

  create(name: string, location: Span | undefined, literal?: string): BisonSymbol {
    const symbol = newSymbol(name, location, literal);
    this.all.push(symbol);
    return symbol;
  }

  find(name: string): BisonSymbol | undefined {
    return this.byKey.get(name);
  }

  /** Gives the symbol as it is spelled. */
  mention(token: Token, role: Mention['role']): BisonSymbol {
    // '\n' and '\012' are one token, but strings go by their spelling.
    const key = token.kind === 'character' ? `'${token.value}` : token.text;
    let symbol = this.byKey.get(key);
    if (!symbol) {
      symbol = this.create(token.text, token, token.value);
      this.byKey.set(key, symbol);
      if (token.value !== undefined) symbol.class = 'token';
    }
    if (token.kind === 'character') this.setNumber(symbol, token.value?.codePointAt(0) ?? 0, token);
    this.mentions.push({ spelled: symbol, symbol: 0, span: token, role });
    return symbol;
  }

  setClass(symbol: BisonSymbol, symbolClass: SymbolClass, span: Span): boolean {
    symbol.class ??= symbolClass;
    if (symbol.class === symbolClass) return true;
    const message = `${symbol.name} is a ${symbol.class}, so it cannot also be a ${symbolClass}.`;
    this.report('invalid-declaration', span, message, related(symbol.location));
    return false;
  }

  setType(symbol: BisonSymbol, type: Token, span: Span, declaresToken = false): void {
    const earlier = resolved(symbol).type;
    if (!earlier || this.keepsLater) resolved(symbol).type = type;
    if (!earlier) return;
    const repetition = declaresToken ? 'repeated-token-type' : 'repeated-type';
    const violation = earlier.text === type.text ? repetition : 'second-type';
    this.redeclared(violation, span, `${symbol.name} already has the type <${earlier.text}>.`, earlier);
  }

  setPrecedence(symbol: BisonSymbol, precedence: Precedence): void {
    const earlier = resolved(symbol).precedence;
    if (earlier) {
      const message = `${symbol.name} already has a precedence.`;
      this.redeclared('second-precedence', precedence.span, message, earlier.span);
    }
    if (!earlier || this.keepsLater) resolved(symbol).precedence = precedence;
  }

  setCode(symbol: BisonSymbol, property: CodeProperty, span: Span): void {
    const earlier = resolved(symbol).code[property];
    if (earlier) this.redeclared('second-code', span, `${symbol.name} already has a ${property}.`, earlier);
    else resolved(symbol).code[property] = span;
  }

  setNumber(symbol: BisonSymbol, value: number, span: Span): void {
    const earlier = symbol.number;
    if (symbol.class !== 'token') {
      this.report('invalid-declaration', span, 'Only a token can have a number.');
    } else if (value === 2 ** 31 - 1) {
      this.report('invalid-declaration', span, 'This token number is too large.');
    } else if (!earlier) {
      symbol.number = { value, span };
      if (value === 0 && !this.reading.isStrict) this.end ??= symbol;
    } else if (earlier.value !== value) {
      const message = `${symbol.name} already has the number ${earlier.value}.`;
      this.redeclared('number-clash', span, message, earlier.span);
    }
  }

  setAlias(symbol: BisonSymbol, alias: BisonSymbol, span: Span): void {
    if (symbol.class !== 'token')
      return this.report('invalid-declaration', span, 'Only a token can have an alias.');
    if (alias.aliasOf === symbol) return;
    if (alias.aliasOf) {
      const message = `${alias.name} is already the alias of ${alias.aliasOf.name}, and stays so.`;
      return this.report('ignored-declaration', span, message, related(alias.location));
    }
    if (symbol.alias || symbol.role) {
      const message = `${symbol.name} already has an alias, so ${alias.name} is a separate token.`;
      return this.report('ignored-declaration', span, message, related(symbol.alias?.location));
    }
    if (alias.type && alias.type.text !== symbol.type?.text) this.setType(symbol, alias.type, span);
    if (alias.precedence) this.setPrecedence(symbol, alias.precedence);
    for (const property of ['%destructor', '%printer'] as const) {
      const code = alias.code[property];
      if (code) this.setCode(symbol, property, code);
    }
    symbol.alias = alias;
    alias.aliasOf = symbol;
  }

  /** Reports tokens that share a number. All symbols must be entered first. */
  reportSharedNumbers(): void {
    const owners = new Map<number, { name: string; span: Span }>();
    for (const { name, number } of this.all) {
      if (!number) continue;
      const { value, span } = number;
      const owner = owners.get(value);
      if (!owner) owners.set(value, { name, span });
      else
        this.redeclared('number-clash', span, `${owner.name} already has the number ${value}.`, owner.span);
    }
  }

  redeclared(violation: Violation, span: Span, message: string, earlier: Span): void {
    this.report('duplicate-definition', span, message, {
      ...related(earlier),
      severity: severityIn(this.reading, violation),
    });
  }

  private get keepsLater(): boolean {
    return this.reading.flavor === 'byacc';
  }

  private builtIn(name: string, role: SymbolRole, otherName: string): BisonSymbol {
    const symbol = Object.assign(this.create(name, undefined), { class: 'token' as const, role });
    this.byKey.set(name, symbol);
    if (!this.reading.isStrict) this.byKey.set(otherName, symbol);
    return symbol;
  }
}

export function related(earlier: Span | undefined): DiagnosticDetails {
  return relatedTo(earlier, 'The earlier declaration.');
}
