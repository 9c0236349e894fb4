import type { Task } from '../../text/task';
import type { SymbolId } from '../grammar';
import { BOTTOM } from './cells';
import { disambiguate } from './disambiguation';
import { runGlr } from './glr-run';
import { LrRun } from './lr-run';
import type { ParseTable } from './parse-table';
import type { FlatTree } from './tree';

/** The tree of an input that the generated parser accepts without an error. */
export function* acceptedTree(table: ParseTable, input: readonly SymbolId[]): Task<FlatTree | undefined> {
  const tokens = Int32Array.from(input);
  if (!table.grammar.policy.generalized) {
    const { cells, top, failures, isComplete } = yield* LrRun.parse(table, tokens);
    if (failures.length > 0 || !isComplete) return undefined;
    return yield* cells.flattenTrees(cells.between(BOTTOM, top));
  }
  const { forest, roots, failures } = yield* runGlr(table, tokens);
  if (failures.length > 0) return undefined;
  const { ambiguity, packedNodesOf } = yield* disambiguate(table.grammar, forest, roots[0]);
  return ambiguity ? undefined : (yield* forest.listTrees(roots, 1, packedNodesOf))[0];
}

/** The position of the token at which the generated parser reports its first syntax error, if it does. */
export function* firstError(table: ParseTable, input: readonly SymbolId[]): Task<number | undefined> {
  const tokens = Int32Array.from(input);
  const { failures } = table.grammar.policy.generalized
    ? yield* runGlr(table, tokens)
    : yield* LrRun.parse(table, tokens);
  return failures.at(0)?.position;
}
