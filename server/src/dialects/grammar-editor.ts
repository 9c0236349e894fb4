import { matchesInCode } from '../code/bare-code';
import type { Associativity, ProductionId } from '../grammar/grammar';
import type { TextEdit } from '../text/edit';
import type { Failure } from '../text/failure';
import type { Span } from '../text/span';

export interface NewLevel {
  readonly associativity: Associativity;
  /** Names. One that the file does not have yet becomes a token. */
  readonly tokens: readonly string[];
}

/** Next to a precedence declaration. Above binds tighter. */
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

/** One of the productions that take the place of a production which uses inlined nonterminals. */
export type Expansion = readonly (ProductionId | undefined)[];

/**
 * For each production that uses an inlined nonterminal, its copies in order. A copy has an entry for each
 * symbol of the right-hand side: the production to put there, or nothing where the symbol stays.
 */
export type InliningPlan = ReadonlyMap<ProductionId, readonly Expansion[]>;

/** Neighbouring symbols of one production, which become the rule of a new nonterminal. */
export interface ExtractionPlan {
  readonly name: string;
  readonly production: ProductionId;
  /** Indices into its right-hand side. `to` is exclusive. */
  readonly from: number;
  readonly to: number;
  /** The symbols are all that it has, and its action and precedence mark go with them. */
  readonly takesAction: boolean;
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
  declareToken(name: string, type: string | undefined): TextEdit[] | undefined;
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
  inline(plan: InliningPlan): TextEdit[] | Failure;
  /**
   * The symbols that a selection touches. Nothing unless there are some, all in one production. A dialect
   * that cannot extract says so here.
   */
  selected(selection: Span): Omit<ExtractionPlan, 'name'> | Failure | undefined;
  /** The new rule follows the one that it comes from. */
  extract(plan: ExtractionPlan): TextEdit[] | Failure;
  /** Moves a nonterminal's one left-recursive production to a new rule that follows, with a copy for each other start. */
  unroll?(loop: ProductionId, name: string): TextEdit[] | undefined;
}

/** Where the run of `items` that the selection overlaps starts and ends, if there is one. */
export function overlapped(
  items: readonly Span[],
  selection: Span,
): { from: number; to: number } | undefined {
  const isMet = ({ start, end }: Span) => start < selection.end && selection.start < end;
  const from = items.findIndex(isMet);
  return from < 0 ? undefined : { from, to: items.findLastIndex(isMet) + 1 };
}

/** The tabs that follow a directive of the file, or else one space. */
export function gapAfter(text: string, directive: Span | undefined): string {
  return (directive && /^\t+/.exec(text.slice(directive.end, directive.end + 8))?.[0]) ?? ' ';
}

/** Why copies of an action would not do what the one does. */
export function whyNotCopied(text: string, action: Span): string | undefined {
  if (matchesInCode(/\bstatic\s+(?!const\b)/, text, action))
    return 'An action has a static variable, and each copy would have its own.';
  return matchesInCode(/[;{}]\s*(?!default\b)\w+\s*:(?!:)/, text, action)
    ? 'An action has a label, which only one copy may have.'
    : undefined;
}
