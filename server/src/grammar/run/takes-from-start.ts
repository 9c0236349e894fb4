import type { Task } from '../../text/task';
import type { SymbolId } from '../grammar';
import { BOTTOM, Cells } from './cells';
import { NONE } from './forest';
import { GraphStack } from './graph-stack';
import { Lac } from './lac';
import type { ParseTable } from './parse-table';

/** Whether a new parser shifts all the tokens, or accepts before their end. */
export function takesFromStart(
  table: ParseTable,
  tokens: readonly SymbolId[],
  isGeneralized: boolean,
): Task<boolean> {
  return isGeneralized
    ? new GraphStack(table).takes([{ state: table.startState, below: NONE, node: NONE }], tokens)
    : new Lac(table, new Cells(table.startState, table.maxNodes)).tryTokens(BOTTOM, tokens);
}
