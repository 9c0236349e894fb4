import { derived } from '../../collections/memo';
import { rightRecursiveLists } from '../../grammar/costs/right-recursion';
import { parserSize } from '../../grammar/costs/table-size';
import { NO_ANNOTATIONS } from '../../grammar/recovery/prices';
import { RecoveryCosts } from '../../grammar/recovery/recovery-costs';
import { stuckStates } from '../../grammar/recovery/stuck-states';
import { lexerCosts } from '../../lexer/costs/lexer-costs';
import { derivedTask } from '../../text/shared-task';
import type { CompiledAnalysis } from '../compiled-analysis';
import type { LexerAnalysis } from '../lexer-analysis';

// Each figure is worked out on first request. A dropped request loses no work.

export const lexerCostsOf = derivedTask(({ compiled }: LexerAnalysis) => lexerCosts(compiled));

/** The tables own their size, so it outlives an edit to an action or a name. */
export const parserSizeOf = derivedTask(parserSize);

export const listsOf = derived(({ grammar, tables }: CompiledAnalysis) =>
  rightRecursiveLists(grammar, tables.shape),
);

export const recoveryCostsOf = derived(
  ({ grammar, tables, recovery = NO_ANNOTATIONS, costModel }: CompiledAnalysis) =>
    new RecoveryCosts(grammar, tables.shape, recovery, costModel),
);

export const stuckStatesOf = derivedTask(function* (analysis: CompiledAnalysis) {
  yield;
  const costs = recoveryCostsOf(analysis);
  yield;
  return yield* stuckStates(analysis.tables, costs);
});
