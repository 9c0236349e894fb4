import { drawTrees } from '../../analysis/explanation/draw-tree';
import { both, OLD, type Both } from '../../grammar/compare/alphabet';
import { leaf, type Derivation } from '../../grammar/explain/derivation';
import type { Grammar } from '../../grammar/grammar';
import type { FlatTree } from '../../grammar/run/tree';

/** Draws two trees over the words of one input. A node that groups nothing, being empty or a chain, is left out. */
export function drawGroupings(grammars: Both<Grammar>, trees: Both<FlatTree>, words: readonly string[]) {
  const symbols = words.map((name) => ({ name }));
  const groupingOf = (side: number, node: number): Derivation => {
    const { symbol, after, from, to } = trees[side];
    if (to[node] - from[node] === 1) return leaf(from[node]);
    const children: Derivation[] = [];
    for (let child = node + 1; child < after[node]; child = after[child])
      if (to[child] > from[child]) children.push(groupingOf(side, child));
    if (children.length === 1) return children[0];
    // With one production for all, a node is marked only if the other tree has none over its words.
    return { symbol: symbols.push(grammars[side].symbols[symbol[node]]) - 1, production: 0, children };
  };
  const [old, next] = drawTrees(
    { ...grammars[OLD], symbols },
    both((side) => groupingOf(side, 0)),
  );
  return { old, new: next };
}
