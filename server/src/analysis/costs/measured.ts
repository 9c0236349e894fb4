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
import { Latest } from '../../text/latest';

export { COST_MODELS, type CostModel } from '../../grammar/recovery/prices';

/** Figures are worked out on first request and kept with their automaton. A dropped request loses no work. */
type Measurements<Key extends object, Result> = WeakMap<Key, Latest<Result>>;

function measured<Key extends object, Result>(
  known: Measurements<Key, Result>,
  key: Key,
  start: () => Task<Result>,
): Task<Result> {
  return remembered(known, key, () => new Latest()).of([], start);
}

const lexers: Measurements<CompiledLexer, LexerCosts> = new WeakMap();
/** Sizes are only numbers, so they outlive an edit to an action or a name. */
const sizes: Measurements<Tables['decisions'], ParserSize> = new WeakMap();
const stuck: Measurements<Tables, StuckState[]> = new WeakMap();
const lists = new WeakMap<Tables, RightRecursiveList[]>();
const recoveries = new WeakMap<Tables, RecoveryCosts>();

export function lexerCostsOf({ compiled }: LexerAnalysis): Task<LexerCosts> {
  return measured(lexers, compiled, () => lexerCosts(compiled));
}

export function parserSizeOf({ tables }: CompiledAnalysis): Task<ParserSize> {
  return measured(sizes, tables.decisions, () => parserSize(tables));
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
  return measured(stuck, analysis.tables, function* () {
    yield;
    const costs = recoveryCostsOf(analysis);
    yield;
    return yield* stuckStates(analysis.tables, costs);
  });
}
