import type { Span } from '../text/span';
import type { Associativity, ProductionId, SymbolId } from './ids';
import { LOWEST_LEVEL, type PrecedenceTable, type Resolver } from './lr/decision';

export type { Associativity, ProductionId, SymbolId };

/** The end of input is always the first terminal. */
export const END_OF_INPUT: SymbolId = 0;

export interface Precedence {
  /** From 1. A higher level binds tighter. */
  readonly level: number;
  readonly associativity: Associativity;
  /** The token's name in the declaration. */
  readonly span: Span;
  /** The whole declaration. */
  readonly declaration: Span;
}

/** What a symbol is for, when the generator and not the author gives it its meaning. */
export type SymbolRole = 'end' | 'error' | 'internal' | 'accept' | 'midrule';

export interface GrammarSymbol {
  /** The name as declared: `NUM`, `'+'`, `$@1`. */
  readonly name: string;
  readonly role?: SymbolRole;
  /** The name where it is defined. Built-in symbols have none. */
  readonly span?: Span;
  /** The whole line or rule that defines it. */
  readonly definition?: Span;
  /** A second spelling, with its quotes: `"=="`. */
  readonly alias?: string;
  /** The rules use the alias at least as often as the name. */
  readonly goesByAlias?: boolean;
  /** The text between the quotes of a character literal, string or alias, with escapes decoded. */
  readonly literal?: string;
  readonly type?: string;
  /** The code that the file gives a token. */
  readonly number?: number;
  readonly precedence?: Precedence;
  /**
   * Set on a terminal that stands for any one of these terminals. It is never a lookahead itself.
   * An `error` that is shifted but never reduced on has this too, empty.
   */
  readonly members?: readonly SymbolId[];
  /** The token that this one is tried as, in a state that has no action for it. */
  readonly fallback?: SymbolId;
  /** Set on a nonterminal that stands in for faulty text, so that parsing can go on. */
  readonly errorCapture?: ErrorCapture;
}

/** Where the faulty text of a nonterminal may end, besides at the end of input. */
export interface ErrorCapture {
  /** Before any of these tokens. */
  readonly endBefore: readonly SymbolId[];
  /** After any of these runs of tokens. */
  readonly endAfter: readonly (readonly SymbolId[])[];
}

export interface Production {
  readonly lhs: SymbolId;
  readonly rhs: readonly SymbolId[];
  /** What to underline: the right-hand side without its final action. Never empty for a written rule. */
  readonly span: Span;
  /** The terminal whose precedence the production takes, if that terminal has any. */
  readonly precedenceSymbol?: SymbolId;
  /** The author named `precedenceSymbol`, rather than leaving it to the generator. */
  readonly precedenceIsExplicit?: boolean;
  /** It gives way to every other action, whatever their precedence. */
  readonly prefersShift?: boolean;
  /** Of two derivations of one text, a generalized parser keeps the one with the higher number. */
  readonly dynamicPrecedence?: number;
  /** Derivations whose productions name the same function here are all kept. */
  readonly merger?: string;
  /** The production's action lets the next syntax error be reported at once. */
  readonly endsRecovery?: boolean;
  /** The production's action throws away the token that was read ahead. */
  readonly dropsLookahead?: boolean;
}

export const LR_TYPES = ['lalr', 'ielr', 'canonical-lr', 'slr', 'lr0'] as const;
export type LrType = (typeof LR_TYPES)[number];

/** How a generator builds its tables, resolves conflicts and counts them. */
export interface TablePolicy {
  readonly lrType: LrType;
  /** Useless rules upset the splitting of states: see `blindSpotStart`. */
  readonly hasBlindSpot?: boolean;
  readonly resolution: 'yacc' | 'lemon' | 'lemon-mint';
  /** The Yacc whose way of resolving and counting holds, if not Bison's. */
  readonly variant?: 'byacc' | 'goyacc';
  /** The dialect's own way of resolving and counting. In all else, `resolution` names the generator that it is like. */
  readonly resolver?: Resolver;
  /** States are numbered as in the variant's report, which has none after the end of input. */
  readonly hasVariantNumbers?: boolean;
  /** Keep and count the states that resolving conflicts cuts off. */
  readonly keepsUnreachableStates: boolean;
  /** Build states from rules that derive no text too, rather than removing those rules. */
  readonly keepsUnproductiveRules?: boolean;
  /** Which states reduce without looking at the next token. */
  readonly defaultReductions: 'most' | 'consistent' | 'accepting' | 'lemon';
  /** No reduction is made on a token that could not be shifted afterwards. */
  readonly usesLac?: boolean;
  /** How the parser goes on after a syntax error. */
  readonly recovery?: 'yacc' | 'lemon' | 'capture';
  /** The parser tries every action of an unresolved conflict. */
  readonly generalized: boolean;
}

/**
 * A grammar with no trace of its dialect. Symbol `terminalCount` is `$accept`, and its productions,
 * `$accept: start $end`, come first. The order of symbols and productions decides state numbers and
 * which reduction wins a conflict, so lowering follows the generator's.
 */
export interface Grammar {
  readonly symbols: readonly GrammarSymbol[];
  readonly terminalCount: number;
  readonly productions: readonly Production[];
  /** The token that any other but the end is tried as, when it and its fallback have no action. */
  readonly wildcard?: SymbolId;
  readonly policy: TablePolicy;
  readonly errorExamples?: readonly ErrorExample[];
  readonly driver?: Driver;
}

/** What the code between the lexer and the parser does to the tokens. */
export interface Driver {
  /** Sent before the lexer's tokens. */
  readonly first: readonly SymbolId[];
  /** Sent after them. */
  readonly last: readonly { readonly token: SymbolId; readonly unlessAfter: readonly SymbolId[] }[];
  /** By the lexer's token. The first that fits is applied. */
  readonly rewrites: ReadonlyMap<SymbolId, readonly TokenRewrite[]>;
}

/** An empty list of neighbours stands for any. */
export interface TokenRewrite {
  readonly to: SymbolId;
  /** The previous token, as the parser got it. */
  readonly after: readonly SymbolId[];
  /** The next token, as the lexer gives it. */
  readonly before: readonly SymbolId[];
}

/** A faulty input, and the message for every input that fails in the same state. */
export interface ErrorExample {
  readonly input: string;
  readonly message: string;
  readonly span: Span;
}

export function isTerminal(grammar: { readonly terminalCount: number }, symbol: SymbolId): boolean {
  return symbol < grammar.terminalCount;
}

export function productionPrecedence(grammar: Grammar, production: ProductionId): Precedence | undefined {
  const { precedenceSymbol } = grammar.productions[production];
  return precedenceSymbol === undefined ? undefined : grammar.symbols[precedenceSymbol].precedence;
}

export function precedenceTable(grammar: Grammar): PrecedenceTable {
  const tokens = grammar.symbols.slice(0, grammar.terminalCount);
  return {
    tokenLevel: tokens.map(({ precedence }) => precedence?.level ?? 0),
    tokenAssociativity: tokens.map(({ precedence }) => precedence?.associativity ?? 'none'),
    productionLevel: grammar.productions.map(({ prefersShift }, id) =>
      prefersShift ? LOWEST_LEVEL : (productionPrecedence(grammar, id)?.level ?? 0),
    ),
  };
}

export function isStartSymbol({ productions, terminalCount }: Grammar, symbol: SymbolId): boolean {
  return (
    symbol > terminalCount &&
    productions.some(({ lhs, rhs }) => lhs === terminalCount && rhs.includes(symbol))
  );
}
