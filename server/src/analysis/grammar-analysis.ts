import type { LoweredGrammar } from '../dialects/lowered';
import { compileGrammar, withLrType } from '../grammar/compile';
import type { Grammar } from '../grammar/grammar';
import { conflictCauses } from '../grammar/lr/conflict-causes';
import type { Tables } from '../grammar/lr/tables';
import { shapeOf, type Shape } from '../grammar/shape';
import { diagnostic, hasErrors, inFileOrder, type Diagnostic } from '../text/diagnostic';
import { checkCount, LimitExceeded, limitMessage, type Limits } from '../text/limits';
import { FILE_START } from '../text/span';
import type { Task } from '../text/task';
import type { GrammarAnalysis, Version } from './analysis';
import { readRecoverAnnotations } from './costs/recover-annotations';
import { blindSpotDiagnostics } from './diagnostics/blind-spot';
import { conflictDiagnostics, neverReducedDiagnostics } from './diagnostics/conflicts';
import { precedenceDiagnostics } from './diagnostics/precedence';
import { emptyLanguageDiagnostics, unfollowedRuleDiagnostics, uselessSymbolDiagnostics } from './diagnostics/useless-symbols';

type Compiled = Pick<GrammarAnalysis, 'diagnostics' | 'stats' | 'tables' | 'causes'>;

/** All that can be said of a grammar before its tables are built. Throws `LimitExceeded`. */
export function grammarModel({ file, limits, options }: Version, lowered: LoweredGrammar, previous?: Shape) {
  checkCount('grammarSymbols', lowered.grammar?.symbols.length ?? 0, limits);
  checkCount('rules', lowered.grammar?.productions.length ?? 0, limits);
  const { lrType, costModel = 'length' } = options;
  const grammar = lowered.grammar && lrType ? withLrType(lowered.grammar, lrType) : lowered.grammar;
  const shape = grammar && shapeOf(grammar, previous);
  const annotated = shape && lowered.isSound ? readRecoverAnnotations(file.text, lowered, shape) : undefined;
  return {
    kind: 'grammar' as const,
    lowered,
    mentions: lowered.mentions,
    grammar,
    shape,
    costModel,
    recovery: annotated?.annotations,
    ...uncompiled(inFileOrder([...lowered.diagnostics, ...(annotated?.diagnostics ?? [])])),
  };
}

/** `previous` are the tables of another version, which may still hold in part. */
export function* buildTables(model: GrammarAnalysis, previous?: Tables): Task<GrammarAnalysis> {
  const { lowered, grammar, shape, limits } = model;
  if (!grammar || !shape || !lowered.isSound) return model;
  const compiled = yield* compile(lowered, grammar, shape, limits, previous);
  const diagnostics = inFileOrder([...model.diagnostics, ...compiled.diagnostics]);
  return { ...model, ...compiled, diagnostics, results: new Map() };
}

function uncompiled(diagnostics: Diagnostic[]): Compiled {
  return { diagnostics, stats: {}, causes: [] };
}

function* compile(
  lowered: LoweredGrammar,
  grammar: Grammar,
  shape: Shape,
  limits: Limits,
  previous: Tables | undefined,
): Task<Compiled> {
  const emptyLanguage = emptyLanguageDiagnostics(grammar, shape);
  if (hasErrors(emptyLanguage)) return uncompiled(emptyLanguage);
  const useless = [...emptyLanguage, ...uselessSymbolDiagnostics(grammar, shape, lowered)];
  let tables: Tables;
  try {
    tables = yield* compileGrammar(grammar, shape, limits, previous);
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
  const judgement = lowered.judgeConflicts(tables);
  const unfollowed = unfollowedRuleDiagnostics(grammar, tables, lowered);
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
      ...precedenceDiagnostics(grammar, tables, lowered.usedElsewhere),
      ...blindSpotDiagnostics(grammar, shape),
      ...neverReducedDiagnostics(grammar, tables, lowered).filter(({ span }) => !explained.has(span.start)),
    ],
  };
}
