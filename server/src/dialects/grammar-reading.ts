import type { Grammar, SymbolId } from '../grammar/grammar';
import type { Conflict } from '../grammar/lr/decision';
import type { Tables } from '../grammar/lr/tables';
import type { Diagnostic, Severity } from '../text/diagnostic';
import type { Span } from '../text/span';

/** One place where the file names a symbol. */
export interface Mention {
  readonly symbol: SymbolId;
  readonly span: Span;
  readonly role: 'declaration' | 'rule' | 'use';
}

/** The faults that any grammar can have, and that some generators fail on. */
export type GrammarFault = 'unproductive-nonterminal' | 'unreachable-nonterminal' | 'never-reduced';

/** What a generator makes of the conflicts that it found. */
export interface ConflictJudgement {
  severityOf(conflict: Conflict): Severity;
  /** Faults in what the file says about its conflicts. */
  readonly diagnostics: readonly Diagnostic[];
}

/** What a grammar dialect makes of a text. Nothing past this knows the dialect's syntax. */
export interface GrammarReading {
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
  /** Whether an edit within `changed`, which gives the text `edited`, is sure to leave this reading as it is. */
  readonly isQuietEdit?: (changed: Span, edited: string) => boolean;
  judgeConflicts(tables: Tables): ConflictJudgement;
}
