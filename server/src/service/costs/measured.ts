import { remembered } from '../../collections/memo';
import { rightRecursiveLists, type RightRecursiveList } from '../../grammar/costs/right-recursion';
import { parserSize, type ParserSize } from '../../grammar/costs/table-size';
import type { Tables } from '../../grammar/lr/tables';
import { NO_ANNOTATIONS } from '../../grammar/recovery/prices';
import { RecoveryCosts } from '../../grammar/recovery/recovery-costs';
import { stuckStates, type StuckState } from '../../grammar/recovery/stuck-states';
import type { CompiledLexer } from '../../lexer/compile';
import { lexerCosts, type LexerCosts } from '../../lexer/costs/lexer-costs';
import type { Task } from '../../text/task';
import type { CompiledAnalysis } from '../compiled-analysis';
import type { LexerAnalysis } from '../lexer-analysis';

export { COST_MODELS, type CostModel } from '../../grammar/recovery/prices';

/** Figures are worked out on first request and kept with their automaton. A dropped request loses no work. */
class Measurements<Key extends object, Result> {
  private readonly started = new WeakMap<
    Key,
    { readonly task: Task<Result>; last?: IteratorResult<undefined, Result> }
  >();

  *of(key: Key, start: () => Task<Result>): Task<Result> {
    const entry = remembered(this.started, key, () => ({ task: start() }));
    for (;;) {
      if (!entry.last?.done) entry.last = entry.task.next();
      if (entry.last.done) return entry.last.value;
      yield;
    }
  }
}

const lexers = new Measurements<CompiledLexer, LexerCosts>();
const sizes = new Measurements<Tables, ParserSize>();
const stuck = new Measurements<RecoveryCosts, StuckState[]>();
const lists = new WeakMap<Tables, RightRecursiveList[]>();
const recoveries = new WeakMap<Tables, RecoveryCosts>();

export function lexerCostsOf({ compiled }: LexerAnalysis): Task<LexerCosts> {
  return lexers.of(compiled, () => lexerCosts(compiled));
}

export function parserSizeOf({ tables }: CompiledAnalysis): Task<ParserSize> {
  return sizes.of(tables, () => parserSize(tables));
}

export function listsOf({ grammar, tables }: CompiledAnalysis): readonly RightRecursiveList[] {
  return remembered(lists, tables, () => rightRecursiveLists(grammar, tables.shape));
}

export function recoveryCostsOf({ grammar, tables, recovery, costModel }: CompiledAnalysis): RecoveryCosts {
  return remembered(
    recoveries,
    tables,
    () => new RecoveryCosts(grammar, tables.shape, recovery ?? NO_ANNOTATIONS, costModel),
  );
}

export function stuckStatesOf(analysis: CompiledAnalysis): Task<StuckState[]> {
  const costs = recoveryCostsOf(analysis);
  return stuck.of(costs, () => stuckStates(analysis.tables, costs));
}
