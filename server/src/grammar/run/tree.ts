import { IntList } from '../../collections/int-list';
import { LimitExceeded } from '../../text/limits';
import type { Task } from '../../text/task';
import type { ProductionId, SymbolId } from '../grammar';
import { isTimeToPause } from './pace';

/** The production of a token, and of text that recovery took for a symbol. */
export const LEAF = -1;

/** Trees with their nodes in preorder, so that no walk needs recursion. Each array is by node. */
export interface FlatTree {
  readonly symbol: Int32Array;
  readonly production: Int32Array;
  /** A root has -1. */
  readonly parent: Int32Array;
  /** The first node that is not in this one's subtree. */
  readonly after: Int32Array;
  /** The node covers the tokens from `from` up to `to`. */
  readonly from: Int32Array;
  readonly to: Int32Array;
}

export interface NodeFacts {
  readonly symbol: SymbolId;
  readonly production: ProductionId;
  readonly from: number;
  readonly to: number;
}

/** Calls `describe` in preorder, which also pushes the node's children on `pending`, the last one first. */
export function* flatten(
  roots: readonly number[],
  maxNodes: number,
  describe: (node: number, pending: number[]) => NodeFacts,
  likelySize?: number,
): Task<FlatTree> {
  const [symbol, production, parent, from, to] = Array.from({ length: 5 }, () => new IntList(likelySize));
  const pending = roots.toReversed();
  const parents = roots.map(() => -1);
  for (let node; (node = pending.pop()) !== undefined;) {
    const index = symbol.length;
    if (index > maxNodes) throw new LimitExceeded('parseNodes', maxNodes);
    if (isTimeToPause(index)) yield;
    const facts = describe(node, pending);
    symbol.push(facts.symbol);
    production.push(facts.production);
    parent.push(parents.pop() ?? -1);
    from.push(facts.from);
    to.push(facts.to);
    while (parents.length < pending.length) parents.push(index);
  }
  const after = new Int32Array(symbol.length);
  for (let node = after.length - 1; node >= 0; node--) {
    after[node] ||= node + 1;
    const above = parent.values[node];
    if (above >= 0) after[above] ||= after[node];
  }
  return {
    symbol: symbol.toArray(),
    production: production.toArray(),
    parent: parent.toArray(),
    after,
    from: from.toArray(),
    to: to.toArray(),
  };
}

/** The nodes in the order in which an LR parser builds them. */
export function postorder({ after, parent }: Pick<FlatTree, 'after' | 'parent'>): Int32Array {
  const order = new IntList(after.length);
  for (let leaf = 0; leaf < after.length; leaf++) {
    for (let node = leaf; node >= 0 && after[node] === leaf + 1; node = parent[node]) order.push(node);
  }
  return order.toArray();
}
