import type { Owner } from '../collections/memo';
import type { Dialect, GrammarDialect, LexerDialect, SyntaxOptions, Tree } from '../dialects/dialect';
import type { EditingIndex } from '../dialects/editing';
import type { LoweredGrammar, LoweredLexer, Mention } from '../dialects/lowered';
import type { Grammar, LrType } from '../grammar/grammar';
import type { ConflictCause } from '../grammar/lr/conflict-causes';
import type { Tables } from '../grammar/lr/tables';
import type { CostModel, RecoveryAnnotations } from '../grammar/recovery/prices';
import type { Shape } from '../grammar/shape';
import type { CompiledLexer } from '../lexer/compile';
import type { TokenDfa } from '../lexer/dfa/dfa';
import type { CodeContext } from '../lexer/program';
import type { Diagnostic } from '../text/diagnostic';
import type { Limits } from '../text/limits';
import type { SourceFile } from '../text/source-file';
import type { Task } from '../text/task';

/** What is known of one version of a file. Diagnostics are in file order. */
export type Analysis = GrammarAnalysis | LexerAnalysis | UnknownAnalysis;

export interface AnalysisOptions extends Partial<SyntaxOptions> {
  /** Overrides detection. */
  readonly dialect?: Dialect;
  /** Overrides the construction that a grammar asks for. */
  readonly lrType?: LrType;
  /** The text is what a preprocessor printed, so it is no template. */
  readonly isPreprocessed?: boolean;
  /** What repairs are priced by. */
  readonly costModel?: CostModel;
  /** What a lexer's code can see, without a grammar. */
  readonly codeContext?: CodeContext;
}

/** One text of a file under one set of options. Each result is worked out once, when it is first asked for. */
export interface Version extends Owner {
  readonly file: SourceFile;
  readonly limits: Limits;
  readonly options: AnalysisOptions;
  /** Or the one message that says why the file has none. */
  readonly dialect: Dialect | Diagnostic;
  /** Owns the results that each version of the file hands on to the next. */
  readonly lineage: Owner;
  /** The latest analysis that has automata: this version's, or else an earlier one's. */
  readonly lastCompiled: Analysis | undefined;
  /** Needs a dialect. Throws `LimitExceeded`. */
  tree(): Task<Tree>;
  index(): Task<EditingIndex>;
  /** The analysis without a grammar's tables, and without the diagnostics that need them. Never throws. */
  model(): Task<Analysis>;
  /** Never throws: a fault in Legwork itself becomes an `internal-error` diagnostic. */
  analysis(): Task<Analysis>;
  /** A version with another text and the same dialect, which reuses what still holds of this one. */
  withText(text: string): Version;
}

interface AnyAnalysis extends Owner {
  readonly version: Version;
  readonly file: SourceFile;
  readonly limits: Limits;
  readonly diagnostics: readonly Diagnostic[];
  readonly stats: Stats;
}

/** Empty when errors kept the automata from being built. For a lexer, `states` sums the minimal DFAs of all modes. */
export interface Stats {
  readonly states?: number;
  readonly shiftReduce?: number;
  readonly reduceReduce?: number;
  /** Only for Lemon and its kin, where two classes of tokens can overlap. */
  readonly shiftShift?: number;
}

/** A file that Legwork cannot read as a grammar or a lexer. Its one diagnostic says why. */
export interface UnknownAnalysis extends AnyAnalysis {
  readonly kind: 'unknown';
  readonly dialect?: Dialect;
}

export interface GrammarAnalysis extends AnyAnalysis {
  readonly kind: 'grammar';
  readonly dialect: GrammarDialect;
  readonly lowered: LoweredGrammar;
  readonly mentions: readonly Mention[];
  /** As much as could be read, errors or not. */
  readonly grammar?: Grammar;
  readonly shape?: Shape;
  /** Missing when an error leaves the rules in doubt, or a limit was passed. */
  readonly tables?: Tables;
  readonly causes: readonly ConflictCause[];
  readonly costModel: CostModel;
  /** What its `@recover.` comments say, if it has any. */
  readonly recovery?: RecoveryAnnotations;
}

export interface LexerAnalysis extends AnyAnalysis {
  readonly kind: 'lexer';
  readonly dialect: LexerDialect;
  readonly lowered: LoweredLexer;
  /** Built from whatever could be read, so that hover works beside an error. */
  readonly compiled: CompiledLexer;
  /** One for each mode, when the whole file has a meaning and can be run. */
  readonly dfas?: readonly TokenDfa[];
}

export type CompiledAnalysis = GrammarAnalysis & { readonly grammar: Grammar; readonly tables: Tables };

export function isCompiled(analysis: Analysis): analysis is CompiledAnalysis {
  return analysis.kind === 'grammar' && analysis.grammar !== undefined && analysis.tables !== undefined;
}

export type RunnableLexer = LexerAnalysis & { readonly dfas: readonly TokenDfa[] };

/** Neither an error nor a limit kept a lexer's automata from being built. */
export function isRunnable(analysis: Analysis): analysis is RunnableLexer {
  return analysis.kind === 'lexer' && analysis.dfas !== undefined;
}
