import { append } from '../../collections/append';
import type { ProductionId, SymbolId } from '../grammar';

/** A parse tree whose leaves may be nonterminals. */
export interface Derivation {
  readonly symbol: SymbolId;
  /** Set on inner nodes, with `children`. An empty production has no children but is no leaf. */
  readonly production?: ProductionId;
  readonly children?: readonly Derivation[];
}

/** The leaf that marks where the parser must choose. It is no part of its parent's production. */
export const CHOICE: Derivation = { symbol: -1 };

export function leaf(symbol: SymbolId): Derivation {
  return { symbol };
}

export function leavesOf(tree: Derivation): Derivation[] {
  const leaves: Derivation[] = [];
  const stack = [tree];
  for (let node; (node = stack.pop());) {
    if (node.children) append(stack, node.children.toReversed());
    else leaves.push(node);
  }
  return leaves;
}

/** Stops counting at `max`, since a tree that shares its parts can be exponentially large. */
export function hasMoreNodes(tree: Derivation, max: number): boolean {
  const nodes = [tree];
  for (const { children = [] } of nodes) {
    append(nodes, children);
    if (nodes.length > max) return true;
  }
  return false;
}

/** The tree with `CHOICE` before its first leaf, in the production that holds that leaf. */
export function withChoiceFirst(tree: Derivation): Derivation[] {
  const ancestors: Derivation[] = [];
  for (; tree.children; tree = tree.children[0]) ancestors.push(tree);
  return ancestors.reduceRight(
    (first, parent) => [{ ...parent, children: [...first, ...(parent.children ?? []).slice(1)] }],
    [CHOICE, tree],
  );
}
