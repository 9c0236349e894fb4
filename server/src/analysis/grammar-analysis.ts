import { readDriver, readScopeComments } from '../dialects/driver-comments';
import { readWordLists } from '../dialects/word-lists';
import type { LoweredGrammar, TableCounts } from '../dialects/lowered';
import { compileGrammar, withLrType } from '../grammar/compile';
import { conflictCauses } from '../grammar/lr/conflict-causes';
import type { Tables } from '../grammar/lr/tables';
import { shapeOf, type Shape } from '../grammar/shape';
import { diagnostic, hasErrors, inFileOrder, reportInto, type Diagnostic } from '../text/diagnostic';
import { checkCount, LimitExceeded, limitMessage } from '../text/limits';
import { FILE_START } from '../text/span';
import type { Task } from '../text/task';
import type { GrammarAnalysis, Version } from './analysis';
import { readRecoverAnnotations } from './costs/recover-annotations';
import { conflictDiagnostics, neverReducedDiagnostics } from './diagnostics/conflicts';
import { withFragmentRemark } from './diagnostics/fragment';
import { precedenceDiagnostics } from './diagnostics/precedence';
import {
  blindSpotDiagnostics,
  emptyLanguageDiagnostics,
  unfollowedRuleDiagnostics,
  unusedTokens,
  uselessNonterminals,
  uselessRules,
} from './diagnostics/useless-symbols';

/** All that can be said of a grammar before its tables are built. Throws `LimitExceeded`. */
export function grammarModel({ file, limits, options }: Version, lowered: LoweredGrammar, previous?: Shape) {
  checkCount('grammarSymbols', lowered.grammar?.symbols.length ?? 0, limits);
  checkCount('rules', lowered.grammar?.productions.length ?? 0, limits);
  const { lrType, costModel = 'length' } = options;
  const diagnostics = [...lowered.diagnostics];
  let grammar = lowered.grammar && lrType ? withLrType(lowered.grammar, lrType) : lowered.grammar;
  // Beside an error, a token that seems to be missing may only be unread.
  const driver = grammar && readDriver(file.text, grammar, reportInto(lowered.isSound ? diagnostics : []));
  if (grammar && lowered.isSound) readScopeComments(file.text, grammar, reportInto(diagnostics));
  readWordLists(file.text, reportInto(diagnostics));
  if (grammar && driver) grammar = { ...grammar, driver };
  const shape = grammar && shapeOf(grammar, previous);
  const recovery = shape && readRecoverAnnotations(file.text, lowered, shape, reportInto(diagnostics));
  return {
    kind: 'grammar' as const,
    lowered,
    mentions: lowered.mentions,
    grammar,
    shape,
    costModel,
    recovery,
    diagnostics: inFileOrder(diagnostics),
    stats: {},
    causes: [],
  };
}

/** `previous` are the tables of another version, which may still hold in part. */
export function* buildTables(model: GrammarAnalysis, previous?: Tables): Task<GrammarAnalysis> {
  const { lowered, grammar, shape, limits } = model;
  if (!grammar || !shape || !lowered.isSound) return model;
  const extend = (found: readonly Diagnostic[], compiled?: Partial<GrammarAnalysis>): GrammarAnalysis => {
    const diagnostics = inFileOrder([...model.diagnostics, ...found]);
    return { ...model, ...compiled, diagnostics, results: new Map() };
  };
  const emptyLanguage = emptyLanguageDiagnostics(grammar, shape);
  if (hasErrors(emptyLanguage)) return extend(emptyLanguage);
  const useless = [
    ...emptyLanguage,
    ...unusedTokens(grammar, shape, lowered),
    ...uselessNonterminals(grammar, shape, lowered),
    ...uselessRules(grammar, shape),
  ];

  let tables: Tables;
  let counts: TableCounts;
  const count = (kind: string) => tables.conflicts.filter((conflict) => conflict.kind === kind).length;
  try {
    tables = yield* compileGrammar(grammar, shape, limits, previous);
    counts = {
      states: tables.stateCount,
      shiftReduce: count('shift-reduce'),
      reduceReduce: count('reduce-reduce'),
    };
    if (lowered.count) counts = yield* lowered.count(tables, counts);
  } catch (error) {
    if (!(error instanceof LimitExceeded)) throw error;
    const sentence = 'The automaton is too large, so conflicts were not checked.';
    const message = limitMessage(sentence, error.limit, error.value);
    return extend([...useless, diagnostic('limit-exceeded', FILE_START, message)]);
  }
  yield;

  const stats = {
    ...counts,
    ...(grammar.policy.resolution !== 'yacc' && { shiftShift: count('shift-shift') }),
  };
  const compiled = { ...model, grammar, tables, stats, causes: yield* conflictCauses(tables) };
  const conflicts = yield* conflictDiagnostics(compiled);
  yield;
  const unfollowed = unfollowedRuleDiagnostics(compiled);
  const explained = new Set(unfollowed.map(({ span }) => span.start));
  const found = [
    ...useless,
    ...conflicts,
    ...unfollowed,
    ...precedenceDiagnostics(grammar, tables, lowered.usedElsewhere),
    ...blindSpotDiagnostics(grammar, shape),
    ...neverReducedDiagnostics(compiled).filter(({ span }) => !explained.has(span.start)),
  ];
  yield;
  return extend(withFragmentRemark(grammar, shape, found), compiled);
}
