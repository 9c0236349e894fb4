import { derived } from '../../collections/memo';
import { rightRecursiveLists } from '../../grammar/costs/right-recursion';
import { measureParser } from '../../grammar/costs/table-size';
import { NO_ANNOTATIONS } from '../../grammar/recovery/prices';
import { RecoveryCosts } from '../../grammar/recovery/recovery-costs';
import { findStuckStates } from '../../grammar/recovery/stuck-states';
import { measureLexer } from '../../lexer/costs/lexer-costs';
import { derivedTask } from '../../text/shared-task';
import type { CompiledAnalysis, LexerAnalysis } from '../analysis';

// Each figure is worked out on first request. A dropped request loses no work.

export const getLexerCosts = derivedTask(({ compiled }: LexerAnalysis) => measureLexer(compiled));

/** The tables own their size, so it outlives an edit to an action or a name. */
export const getParserSize = derivedTask(measureParser);

export const listsOf = derived(({ grammar, tables }: CompiledAnalysis) =>
  rightRecursiveLists(grammar, tables.shape),
);

export const recoveryCostsOf = derived(
  ({ grammar, tables, recovery = NO_ANNOTATIONS, costModel }: CompiledAnalysis) =>
    new RecoveryCosts(grammar, tables.shape, recovery, costModel),
);

export const getStuckStates = derivedTask(function* (analysis: CompiledAnalysis) {
  yield;
  const costs = recoveryCostsOf(analysis);
  yield;
  return yield* findStuckStates(analysis.tables, costs);
});
