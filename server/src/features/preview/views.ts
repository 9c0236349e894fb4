import type { Choice } from '../../analysis/parse/stepper';
import type { ColumnUnit } from '../../text/column-units';
import type { Position, Range } from '../../text/line-index';
import type { RichText } from '../../text/rich-text';
import type { Span } from '../../text/span';

// What the preview shows, as plain data. Every span is in the sample, and no answer grows with the sample.

/** A rule of the lexer, or a production of the grammar. */
export interface RuleRef {
  readonly side: 'lexer' | 'grammar';
  readonly index: number;
}

export interface Place {
  readonly path: string;
  readonly range: Range;
}

export interface SampleText {
  readonly text: string;
  /** The default scanner reads it, even if there is a lexer. */
  readonly ignoresLexer: boolean;
  /** The rule that it is parsed as, instead of the start symbol. */
  readonly start?: string;
}

export interface RuleAtCursor {
  readonly name: string;
  readonly isStartSymbol: boolean;
}

export interface SampleEdit extends Span {
  readonly text: string;
}

export interface Summary {
  /** The name of the lexer's file, whether or not it is in use. */
  readonly lexerName?: string;
  /** What split the sample. Missing when there is no result. */
  readonly reader?: 'lexer' | 'default' | 'trace' | 'names' | 'command';
  /** The project's lexer command, and why it was not run. */
  readonly command?: { readonly line: string; readonly refusal?: string };
  readonly problem?: Problem;
  readonly tokens: { readonly all: number; readonly faulty: number; readonly uncertain: number };
  readonly parse?: ParseSummary;
  readonly hasGrammar: boolean;
  /** The grammar's own, whichever rule the sample starts from. */
  readonly startSymbol?: string;
}

export interface Problem {
  readonly message: string;
  readonly place?: Place;
  /** The result is that of the last version which worked. */
  readonly isStale: boolean;
}

export interface ParseSummary {
  readonly accepted: boolean;
  readonly maxStackDepth: number;
  readonly errorCount: number;
  /** The first few. */
  readonly errors: readonly ErrorView[];
  /** Present when the verdict rests on a guess. */
  readonly guesses?: readonly GuessView[];
}

export interface GuessView {
  /** Of the lexer. */
  readonly rule: number;
  readonly message: string;
  /** Whole lines that state the guess, to go directly above the rule. */
  readonly comment?: string;
}

export interface ErrorView extends Span {
  readonly message: string;
  readonly position: string;
  /** Spelled as in the message. Empty when that lists them, which it does only for a few. */
  readonly expected: readonly string[];
  /** The rule that the message blames. */
  readonly culprit?: { readonly rule: RuleRef; readonly isConflict: boolean };
  /** Its edits are in the order of the sample. The message ends with its sentence, unless the grammar's author wrote that. */
  readonly repair?: { readonly edits: readonly SampleEdit[]; readonly sentence: string };
}

export type Colour = 'comment' | 'string' | 'number' | 'name' | `hue-${number}`;

export interface PaintedToken extends Span {
  readonly kind: string;
  readonly colour: Colour;
  readonly isSkipped: boolean;
  readonly flaw?: 'invalid' | 'incomplete' | 'uncertain' | 'unknown';
}

export interface Paint {
  readonly tokens: readonly PaintedToken[];
  /** What the marked rule matched. */
  readonly marks: readonly Span[];
}

export interface RowRange {
  readonly first: number;
  readonly count: number;
}

export interface Rows<Row> {
  readonly total: number;
  readonly first: number;
  readonly rows: readonly Row[];
}

export interface TokenRow extends PaintedToken {
  readonly text: string;
  readonly position: string;
  /** Outermost first. */
  readonly modes: string;
  readonly rule?: RuleRef;
}

export interface NodeView extends Span {
  readonly symbol: string;
  readonly text: string;
  /** Only a token has one. */
  readonly colour?: Colour;
  readonly isError: boolean;
  readonly rule?: RuleRef;
}

export interface TreeRow extends NodeView {
  readonly depth: number;
  /** Missing on a node without children. */
  readonly isOpen?: boolean;
}

/** Trees in preorder. A root's parent is -1. */
export type Drawing = readonly DrawnNode[];

export interface DrawnNode extends NodeView {
  readonly parent: number;
  /** It has children that are not drawn. */
  readonly isCut: boolean;
  readonly standsOut: boolean;
}

export type Target =
  | { readonly kind: 'offset'; readonly offset: number }
  | { readonly kind: 'token-row' | 'tree-row'; readonly row: number };

export interface Selection extends Span {
  readonly tokenRow?: number;
  readonly treeRow?: number;
  readonly parentRow?: number;
  readonly rule?: RuleRef;
  /** Such as `calc.y:12`. */
  readonly ruleLabel?: string;
  readonly details: RichText;
}

export type { Choice };

/** The parser just before a step. */
export interface StepView {
  readonly step: number;
  readonly stepCount: number;
  readonly action: RichText;
  readonly rule?: RuleRef;
  /** The top of the stack, bottom first. */
  readonly stack: readonly { readonly state: number; readonly symbol: string; readonly isTaken: boolean }[];
  readonly stackDepth: number;
  readonly lookahead: Span & { readonly symbol: string };
  readonly items: readonly { readonly text: string; readonly rule?: RuleRef; readonly isActive: boolean }[];
  /** Of a large state, `items` has only some. */
  readonly itemCount: number;
  readonly forest: Drawing;
  /** At a conflict. The first is what the generator chose. */
  readonly actions: readonly { readonly label: string; readonly isTaken: boolean }[];
  /** Or the next error. */
  readonly nextConflict?: number;
  readonly isAccepted: boolean;
}

export interface ParsesView {
  readonly headline: string;
  readonly first: number;
  readonly trees: readonly Drawing[];
  readonly hasMore: boolean;
}

/** The sample as the lexer's TextMate grammar colours it. */
export interface HighlightingView {
  readonly headline: string;
  /** There is no such grammar, and the headline says why. */
  readonly isRefused?: true;
  readonly runs: readonly (Span & { readonly text: string; readonly scopes: readonly string[] })[];
  readonly disagreements: readonly (Span & {
    readonly text: string;
    readonly expected: string;
    readonly found: string;
  })[];
}

/** One way to give a token a scope: the text of a comment, and what it replaces. */
export interface ScopeEdit extends Place {
  /** Says which tokens get the scope. */
  readonly label: string;
  readonly text: string;
}

/** All that a panel can ask of its preview. */
export interface PreviewQueries {
  setSample(sample: SampleText): null;
  /** Each edit is in the text that the one before it left. */
  editSample(edits: readonly SampleEdit[]): null;
  /** Empty while the grammar does not work. `isOfLexer` marks the sample of a lexer without a grammar. */
  firstSample(from: { readonly start?: string } | null): SampleText & { readonly isOfLexer?: true };
  /** A sample that is read as the terminals with these names. */
  spell(terminals: readonly string[]): SampleText;
  summary(options: { readonly columns: ColumnUnit }): Summary;
  paint(view: { readonly spans: readonly Span[]; readonly marked?: RuleRef }): Paint;
  tokenRows(
    view: RowRange & { readonly hidesSkipped: boolean; readonly columns: ColumnUnit },
  ): Rows<TokenRow>;
  treeRows(view: RowRange): Rows<TreeRow>;
  fold(change: { readonly row: number | 'all'; readonly isOpen: boolean }): null;
  /** Unfolds the tree down to the target. */
  select(view: { readonly target: Target; readonly hidesSkipped: boolean }): Selection | null;
  step(view: { readonly step: number; readonly choices: readonly Choice[] }): StepView | null;
  parses(view: RowRange): ParsesView | null;
  highlighting(view: { readonly spans: readonly Span[] }): Promise<HighlightingView> | null;
  standardScopes(none: null): readonly string[];
  /** Empty if no rule matched the token, or a file has errors. */
  scopeEdits(change: { readonly offset: number; readonly scope: string }): readonly ScopeEdit[];
  ruleAt(cursor: Place): RuleRef | null;
  placeOf(rule: RuleRef): Place | null;
  /** The rule whose name is under the cursor, or else the one that the cursor is in. */
  startAt(cursor: Position): RuleAtCursor | null;
}
