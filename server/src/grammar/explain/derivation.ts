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
    if (node.children) stack.push(...node.children.toReversed());
    else leaves.push(node);
  }
  return leaves;
}

/** The tree with `CHOICE` before its first leaf, in the production that holds that leaf. */
export function withChoiceFirst(tree: Derivation): Derivation[] {
  if (!tree.children) return [CHOICE, tree];
  const [first, ...rest] = tree.children;
  return [{ ...tree, children: [...withChoiceFirst(first), ...rest] }];
}
