import type { Owner } from '../collections/memo';
import { readingBison } from '../dialects/bison/read-bison';
import type { DialectName } from '../dialects/dialect-name';
import type { GrammarReading, Mention } from '../dialects/grammar-reading';
import { LEMON_FLAVORS } from '../dialects/lemon/flavor';
import { readLemon } from '../dialects/lemon/read-lemon';
import type { Stats } from '../features/check/check-report';
import { compileGrammar, withLrType } from '../grammar/compile';
import type { Grammar, LrType } from '../grammar/grammar';
import { conflictCauses, type ConflictCause } from '../grammar/lr/conflict-causes';
import type { Tables } from '../grammar/lr/tables';
import type { CostModel, RecoveryAnnotations } from '../grammar/recovery/prices';
import { shapeOf, type Shape } from '../grammar/shape';
import { diagnostic, hasErrors, inFileOrder, type Diagnostic } from '../text/diagnostic';
import { checkCount, LimitExceeded, limitMessage, type Limits } from '../text/limits';
import { singleBytesOf, type SourceFile } from '../text/source-file';
import { FILE_START } from '../text/span';
import type { Task } from '../text/task';
import { readAnnotations } from './costs/annotations';
import { blindSpotDiagnostics } from './diagnostics/blind-spot';
import { conflictDiagnostics, neverReducedDiagnostics } from './diagnostics/conflicts';
import { precedenceDiagnostics } from './diagnostics/precedence';
import {
  emptyLanguageDiagnostics,
  unfollowedRuleDiagnostics,
  uselessSymbolDiagnostics,
} from './diagnostics/useless-symbols';
import type { TokenExample } from './explanation/example-text';
import type { FirstStage } from './staged-analysis';

export interface GrammarAnalysis extends Owner {
  readonly kind: 'grammar';
  readonly dialect: DialectName;
  readonly file: SourceFile;
  readonly diagnostics: readonly Diagnostic[];
  readonly stats: Stats;
  readonly limits: Limits;
  readonly mentions: readonly Mention[];
  /** As much as could be read, errors or not. */
  readonly grammar?: Grammar;
  readonly shape?: Shape;
  /** Missing when an error leaves the rules in doubt, or a limit was passed. */
  readonly tables?: Tables;
  readonly causes: readonly ConflictCause[];
  readonly costModel: CostModel;
  readonly isQuietEdit?: GrammarReading['isQuietEdit'];
  /** What its `@recover.` comments say. */
  readonly recovery?: RecoveryAnnotations;
  /** Set once the grammar is paired with a lexer. */
  readonly tokenExample?: TokenExample;
}

type Compiled = Pick<GrammarAnalysis, 'diagnostics' | 'stats' | 'tables' | 'causes'>;

export interface GrammarOptions {
  /** The names that Lemon's `%ifdef` and `%if` take as defined. */
  readonly defines?: readonly string[];
  /** Overrides the construction that the file asks for. */
  readonly lrType?: LrType;
  /** What repairs are priced by. */
  readonly costModel?: CostModel;
}

/** `earlier` is another version under the same options, whose automata may still hold. */
export function* readingGrammar(
  file: SourceFile,
  dialect: DialectName,
  limits: Limits,
  { defines = [], lrType, costModel = 'length' }: GrammarOptions,
  earlier: GrammarAnalysis | undefined,
): Task<FirstStage<GrammarAnalysis>> {
  const flavor = LEMON_FLAVORS.find((name) => name === dialect);
  const reading = flavor
    ? yield* readLemon(file.text, flavor, defines, limits)
    : yield* readingBison(file, limits, singleBytesOf(file));
  checkCount('grammarSymbols', reading.grammar?.symbols.length ?? 0, limits);
  checkCount('rules', reading.grammar?.productions.length ?? 0, limits);
  yield;
  const { mentions } = reading;
  const grammar = reading.grammar && lrType ? withLrType(reading.grammar, lrType) : reading.grammar;
  const shape = grammar && shapeOf(grammar, earlier?.shape);
  const annotated =
    shape && reading.isSound ? readAnnotations(file.text, dialect, defines, shape, mentions) : undefined;
  const early: GrammarAnalysis = {
    kind: 'grammar',
    results: new Map(),
    dialect,
    file,
    limits,
    mentions,
    grammar,
    shape,
    costModel,
    isQuietEdit: reading.isQuietEdit,
    recovery: annotated?.annotations,
    ...uncompiled(inFileOrder([...reading.diagnostics, ...(annotated?.diagnostics ?? [])])),
  };
  return {
    early,
    rest:
      grammar && shape && reading.isSound
        ? withTables(early, compile(reading, grammar, shape, limits, earlier?.tables))
        : undefined,
  };
}

function* withTables(early: GrammarAnalysis, compiling: Task<Compiled>): Task<GrammarAnalysis> {
  const compiled = yield* compiling;
  return {
    ...early,
    ...compiled,
    results: new Map(),
    diagnostics: inFileOrder([...early.diagnostics, ...compiled.diagnostics]),
  };
}

function uncompiled(diagnostics: Diagnostic[]): Compiled {
  return { diagnostics, stats: {}, causes: [] };
}

function* compile(
  reading: GrammarReading,
  grammar: Grammar,
  shape: Shape,
  limits: Limits,
  earlier: Tables | undefined,
): Task<Compiled> {
  const emptyLanguage = emptyLanguageDiagnostics(grammar, shape);
  if (hasErrors(emptyLanguage)) return uncompiled(emptyLanguage);
  const useless = [...emptyLanguage, ...uselessSymbolDiagnostics(grammar, shape, reading)];
  let tables: Tables;
  try {
    tables = yield* compileGrammar(grammar, shape, limits, earlier);
  } catch (error) {
    if (!(error instanceof LimitExceeded)) throw error;
    const message = limitMessage(
      'The automaton is too large, so conflicts were not checked.',
      error.limit,
      error.value,
    );
    return uncompiled([...useless, diagnostic('limit-exceeded', FILE_START, message)]);
  }
  yield;
  const causes = conflictCauses(tables);
  const judgement = reading.judgeConflicts(tables);
  const unfollowed = unfollowedRuleDiagnostics(grammar, tables, reading);
  const explained = new Set(unfollowed.map(({ span }) => span.start));
  const count = (kind: string) => tables.conflicts.filter((conflict) => conflict.kind === kind).length;
  return {
    tables,
    causes,
    stats: {
      states: tables.stateCount,
      shiftReduce: count('shift-reduce'),
      reduceReduce: count('reduce-reduce'),
      ...(grammar.policy.resolution !== 'yacc' && { shiftShift: count('shift-shift') }),
    },
    diagnostics: [
      ...useless,
      ...judgement.diagnostics,
      ...conflictDiagnostics(grammar, tables, causes, judgement),
      ...unfollowed,
      ...precedenceDiagnostics(grammar, tables, reading.usedElsewhere),
      ...blindSpotDiagnostics(grammar, shape),
      ...neverReducedDiagnostics(grammar, tables, reading).filter(({ span }) => !explained.has(span.start)),
    ],
  };
}
