import type { Associativity, ProductionId, SymbolId } from '../grammar/grammar';
import type { TextEdit } from '../text/edit';
import type { Span } from '../text/span';

export interface NewLevel {
  readonly associativity: Associativity;
  /** Names. One that the file does not have yet becomes a token. */
  readonly tokens: readonly string[];
}

/** Next to a precedence declaration. Above binds tighter, and so comes later in the file. */
export interface LevelPlace {
  readonly side: 'above' | 'below';
  readonly declaration: Span;
}

export interface ConflictCounts {
  readonly shiftReduce: number;
  readonly reduceReduce: number;
}

/** A count of conflicts that one rule declares. */
export interface RuleExpectation {
  readonly production: ProductionId;
  readonly directive: string;
  readonly rivals: 'shift' | 'reduce';
  readonly count: number;
  /** Where the number is written. */
  readonly span: Span;
}

/** Why a change cannot be made safely, as a sentence for the user. */
export interface Refusal {
  readonly refusal: string;
}

/** One of the productions that take the place of a production which uses inlined nonterminals. */
export type Expansion = readonly (ProductionId | undefined)[];

/**
 * For each production that uses an inlined nonterminal, its copies in order. A copy has an entry for each
 * symbol of the right-hand side: the production to put there, or nothing where the symbol stays.
 */
export interface InliningPlan {
  readonly nonterminals: readonly SymbolId[];
  readonly copies: ReadonlyMap<ProductionId, readonly Expansion[]>;
}

/**
 * How a dialect spells each change to one text, in that text's layout. Symbols and productions are those
 * of the text's `Grammar`. A method gives nothing where the dialect or the file has no way to say it.
 * Whether a change helps is for the caller to find out.
 */
export interface GrammarEditor {
  /** The associativity to give a level that needs none. */
  readonly neutralAssociativity: Associativity;
  /** `%prec NAME` */
  precedenceMark(token: string): string;
  /** Loosest first. `place` is missing only when the file has no level yet. */
  addLevels(levels: readonly NewLevel[], place: LevelPlace | undefined): TextEdit[] | undefined;
  joinLevel(declaration: Span, tokens: readonly string[]): TextEdit[] | undefined;
  setRulePrecedence(production: ProductionId, token: string): TextEdit[] | undefined;
  setAssociativity?(declaration: Span, associativity: Associativity): TextEdit[] | undefined;
  useIelr?(): TextEdit[] | undefined;
  /** The counts that the file declares. */
  readonly expected?: Partial<ConflictCounts>;
  readonly ruleExpectations?: readonly RuleExpectation[];
  /** Sets the given counts, and adds a declaration for one that has none. */
  expect?(counts: Partial<ConflictCounts>): { edits: TextEdit[]; spelling: string } | undefined;
  /** Copies stand where their production stood. The nonterminals' own rules and declarations go. */
  inline(plan: InliningPlan): TextEdit[] | Refusal;
}

export function isRefusal(result: unknown): result is Refusal {
  return typeof result === 'object' && result !== null && 'refusal' in result;
}

/** The tabs that follow a directive of the file, or else one space. */
export function gapAfter(text: string, directive: Span | undefined): string {
  return (directive && /^\t+/.exec(text.slice(directive.end, directive.end + 8))?.[0]) ?? ' ';
}
