import type { Grammar, SymbolId } from '../grammar/grammar';
import type { LexerCall } from '../grammar/lexer-call';
import type { Conflict } from '../grammar/lr/decision';
import type { Tables } from '../grammar/lr/tables';
import type { CharSet } from '../lexer/charset/charset';
import type { CompiledLexer } from '../lexer/compile';
import type { Lexer } from '../lexer/lexer';
import type { Diagnostic, Severity } from '../text/diagnostic';
import type { Hover } from '../text/rich-text';
import type { Span } from '../text/span';
import type { Task } from '../text/task';
import type { ConflictCounts, GrammarEditor } from './grammar-editor';
import type { NewRule } from './new-rule';
import type { Repair } from './repair';
import type { SemanticValues } from './semantic-values';
import type { WrittenLexer } from './written-lexer';
import type { WrittenRules } from './written-rules';

/** One place where the file names a symbol. */
export interface Mention {
  readonly symbol: SymbolId;
  readonly span: Span;
  readonly role: 'declaration' | 'rule' | 'use';
}

/** The faults that any grammar can have, and that some generators fail on. */
export type GrammarFault = 'unproductive-nonterminal' | 'unreachable-nonterminal' | 'never-reduced';

export interface TableCounts extends ConflictCounts {
  readonly states: number;
}

/** What a generator makes of the conflicts that it found. */
export interface ConflictJudgement {
  severityOf(conflict: Conflict): Severity;
  /** By kind: how many more there are than the file expects, where it says. */
  readonly surplus?: ReadonlyMap<Conflict['kind'], number>;
  /** Faults in what the file says about its conflicts. */
  readonly diagnostics: readonly Diagnostic[];
}

/** The code in a grammar, which may change the state of its lexer. */
export interface ParserCode {
  /** The declarations and functions outside the rules. */
  readonly around: readonly string[];
  /** The blocks that run before the first token is read. */
  readonly initial: readonly string[];
  /** By production, with their braces. */
  readonly actions: readonly (string | undefined)[];
}

/** What a grammar dialect makes of a text. Nothing past this knows the dialect's syntax. */
export interface LoweredGrammar {
  readonly kind: 'grammar';
  /** The generator that the text turned out to be for, if it is not the dialect's own. */
  readonly readAs?: string;
  readonly diagnostics: readonly Diagnostic[];
  /** As much as could be read. Missing only when the file has no rule. */
  readonly grammar: Grammar | undefined;
  /** No error leaves the rules in doubt, so what is found in them is worth reporting. */
  readonly isSound: boolean;
  readonly mentions: readonly Mention[];
  /** Symbols with a use that no production shows, such as one in text that a conditional leaves out. */
  readonly usedElsewhere?: ReadonlySet<SymbolId>;
  /** Tokens that may be declared only to give them a number. */
  readonly reservedTokens?: ReadonlySet<SymbolId>;
  readonly fatalFaults: readonly GrammarFault[];
  /** What the generator puts before each token's name in code. */
  readonly tokenPrefix: string;
  /** What it also puts before the names of built-in tokens, in place of `YY`. */
  readonly builtInPrefix?: string;
  /** Only where it is C or C++. */
  code?(): ParserCode;
  /** Only where the parser is in C. `path` is the grammar's. */
  lexerCall?(path: string): LexerCall | undefined;
  /** Only for a sound grammar whose code is C or C++. */
  values?(): SemanticValues;
  /** The totals that the generator reports, where they are not `found`, the tables' own. */
  count?(tables: Tables, found: TableCounts): Task<TableCounts>;
  judgeConflicts(tables: Tables, counts: ConflictCounts): ConflictJudgement;
  /** The diagnostics as the build's flags want them listed. `tables` are missing if they could not be built. */
  applyFlags?(found: readonly Diagnostic[], tables: Tables | undefined): Diagnostic[];
  /** Whether `edited`, which differs only within `changed`, is sure to have these diagnostics and rules, moved. */
  isQuietEdit?(changed: Span, edited: string): boolean;
  /** Only for a sound grammar. */
  editor?(): GrammarEditor;
  /** Only for a sound grammar. */
  writtenRules?(): WrittenRules;
  repairs?(found: Diagnostic): Repair[];
  /** Changes to a selection that answer no diagnostic, and leave the grammar as it is. */
  cleanUps?(selection: Span): Repair[];
}

/** A name in a lexer, and the index of the rule, mode or definition that it stands for. */
export interface Reference extends Span {
  readonly kind: 'token' | 'mode' | 'definition';
  readonly index: number;
}

/** What a lexer dialect makes of a text. */
export interface LoweredLexer {
  readonly kind: 'lexer';
  readonly lexer: Lexer;
  /** The whole text of each written rule, by rule. */
  readonly ruleSpans: readonly Span[];
  /** Each name of a rule, mode or definition, where it is declared and where it is used. */
  readonly references: readonly Reference[];
  /** All of the file's diagnostics, and whether they leave the whole file a meaning. */
  check(compiled: CompiledLexer): Task<{
    readonly diagnostics: readonly Diagnostic[];
    readonly isRunnable: boolean;
  }>;
  /** Does ahead, with pauses, the work that the first look at `lexer`'s actions would do. */
  readActions?(): Task<unknown>;
  /** Only for a file without errors whose actions are Flex's C. */
  written?(): WrittenLexer;
  hover?(compiled: CompiledLexer, offset: number): Task<Hover | undefined>;
  /** How the file spells patterns. */
  notation?(): Notation;
  repairs?(found: Diagnostic): Repair[];
  addRule?(rule: NewRule): Repair | undefined;
  /** Changes that would let one of these rules, which are ambiguous, win. */
  tieBreaks?(rules: readonly number[]): Repair[];
  /** Every use of the undefined name that `span` holds. */
  usesLike?(span: Span): readonly Span[];
  /** The text that a generated lexer must carry. */
  licence?(): string;
}

export interface Notation {
  /** Nothing for a set that cannot be spelled. */
  set(chars: CharSet): string | undefined;
  /** What stands between the parts of a sequence. */
  readonly gap: string;
  readonly hasCounts: boolean;
}
