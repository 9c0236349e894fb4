import type { Associativity } from '../../grammar/grammar';
import type { Diagnostic } from '../../text/diagnostic';
import type { Span } from '../../text/span';

// The syntax that the dialects with parameterized rules and repetitions have in common.

export interface Word extends Span {
  readonly text: string;
}

interface TermParts extends Span {
  readonly label?: Word;
  readonly type?: string;
}

export interface SymbolTerm extends TermParts, Word {
  readonly kind: 'symbol';
  /** The same for all spellings of one symbol. */
  readonly key: string;
  /** The text between its quotes, with escapes decoded. */
  readonly literal?: string;
}

/** `list(X)`, or `X*`. */
export interface CallTerm extends TermParts {
  readonly kind: 'call';
  /** The name of the rule that is called, at the name or at the suffix that stands for it. */
  readonly callee: Word;
  readonly suffix?: string;
  readonly args: readonly Term[];
}

/** `(a b | c)` */
export interface GroupTerm extends TermParts {
  readonly kind: 'group';
  readonly alternatives: readonly Alternative[];
}

/** Code, with its braces. As a term, it is a mid-rule action. */
export interface Action extends TermParts, Word {
  readonly kind: 'action';
}

export type Term = SymbolTerm | CallTerm | GroupTerm | Action;

/** Its span starts at its opener, so it is never empty. */
export interface Alternative extends Span {
  /** The `:` or `|` before it. */
  readonly opener: Span;
  readonly terms: readonly Term[];
  readonly action?: Action;
  /** The token that it takes its precedence from. */
  readonly mark?: SymbolTerm;
  /** Where a mark would go, if that may not be right after its last term. */
  readonly markAt?: number;
  readonly prefersShift?: boolean;
}

/** What a call expands to. */
export interface Template {
  readonly name: Word;
  readonly parameters: readonly Word[];
  readonly alternatives: readonly Alternative[];
  /** Its alternatives are copied into the rules that use it. */
  readonly isInline?: boolean;
  /** The generator defines it, so its spans are not of the file. */
  readonly isBuiltIn?: boolean;
  readonly type?: Word;
}

export interface Rule extends Template, Span {
  readonly name: SymbolTerm;
}

export interface SymbolDeclaration {
  readonly symbol: SymbolTerm;
  /** The symbol with all that is said of it alone. */
  readonly whole: Span;
  readonly alias?: SymbolTerm;
  readonly number?: number;
  readonly type?: string;
}

export interface Level extends Span {
  readonly keyword: Span;
  readonly associativity: Associativity;
  readonly symbols: readonly SymbolTerm[];
}

export interface Expectation extends Span {
  readonly count: Word;
}

/** A parser fills this in as it reads. */
export interface GrammarFile {
  readonly text: string;
  readonly tokens: SymbolDeclaration[];
  /** Loosest first. */
  readonly levels: Level[];
  readonly rules: Rule[];
  /** None means the symbol of the first plain rule. */
  readonly starts: SymbolTerm[];
  /** The symbols that other declarations name. They make no symbol by that. */
  readonly named: SymbolTerm[];
  expectation?: Expectation;
  /** The mark that ends the declarations. */
  separator?: Span;
  readonly keywords: Word[];
  readonly code: Span[];
  readonly comments: Span[];
  /** Syntax errors. */
  readonly errors: Diagnostic[];
}

export function emptyFile(text: string): GrammarFile {
  const lists = { tokens: [], levels: [], rules: [], starts: [], named: [] };
  return { text, ...lists, keywords: [], code: [], comments: [], errors: [] };
}

export function symbolTerm({ start, end, text }: Word, literal?: string, key = text): SymbolTerm {
  return { kind: 'symbol', start, end, text, key, literal };
}

export function actionOf({ start, end, text }: Word): Action {
  return { kind: 'action', start, end, text };
}

export function isTemplate({ parameters, isInline }: Template): boolean {
  return parameters.length > 0 || isInline === true;
}

/** The terms, and all those inside them. */
export function* termsIn(terms: readonly Term[]): Generator<Term> {
  for (const term of terms) {
    yield term;
    if (term.kind === 'call') yield* termsIn(term.args);
    if (term.kind === 'group')
      for (const { terms: inner, mark } of term.alternatives) yield* termsIn(mark ? [...inner, mark] : inner);
  }
}
