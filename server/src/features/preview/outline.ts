import type { Legend, SampleTree } from '../../analysis/parse/sample-tree';
import { IntList } from '../../collections/int-list';
import { lastAtOrBefore } from '../../collections/last-at-or-before';
import { remembered } from '../../collections/memo';
import type { SampleEdit } from './views';

/** Which nodes are folded. A node is known by its place, depth and symbol, so that a fold outlives an edit. */
export class Folds {
  isOpenByDefault = true;
  /** By the start of their text. */
  exceptions = new Map<number, Set<string>>();

  follow({ start, end, text }: SampleEdit): void {
    const moved = (offset: number) => (offset < end ? offset : offset + text.length - (end - start));
    const kept = [...this.exceptions].filter(([offset]) => offset <= start || offset >= end);
    this.exceptions = new Map(kept.map(([offset, keys]) => [moved(offset), keys]));
  }
}

/** A tree as a list of rows, without what is folded away. */
export class Outline {
  readonly depths: Int32Array;
  private cachedNodes: Int32Array | undefined;

  constructor(
    readonly tree: SampleTree,
    private readonly legend: Legend,
    private readonly folds: Folds,
  ) {
    this.depths = new Int32Array(tree.parent.length);
    for (let node = 0; node < this.depths.length; node++)
      if (tree.parent[node] >= 0) this.depths[node] = this.depths[tree.parent[node]] + 1;
  }

  /** By row. */
  get nodes(): Int32Array {
    if (this.cachedNodes) return this.cachedNodes;
    const { after } = this.tree;
    const nodes = new IntList(after.length);
    for (let node = 0; node < after.length; node = this.isOpen(node) ? node + 1 : after[node])
      nodes.push(node);
    return (this.cachedNodes = nodes.toArray());
  }

  /** Undefined for a node without children. */
  isOpen(node: number): boolean | undefined {
    const { isOpenByDefault, exceptions } = this.folds;
    if (this.tree.after[node] === node + 1) return undefined;
    return isOpenByDefault !== (exceptions.get(this.tree.start[node])?.has(this.keyOf(node)) ?? false);
  }

  setOpen(node: number, isOpen: boolean): void {
    if (this.isOpen(node) !== !isOpen) return;
    const keys = remembered(this.folds.exceptions, this.tree.start[node], () => new Set());
    if (!keys.delete(this.keyOf(node))) keys.add(this.keyOf(node));
    this.cachedNodes = undefined;
  }

  setAllOpen(isOpen: boolean): void {
    this.folds.isOpenByDefault = isOpen;
    this.folds.exceptions.clear();
    this.cachedNodes = undefined;
  }

  /** Unfolds down to the node, and gives its row. */
  reveal(node: number): number {
    const { parent } = this.tree;
    for (let above = parent[node]; above >= 0; above = parent[above]) this.setOpen(above, true);
    return lastAtOrBefore(this.nodes, node);
  }

  /** The leaf that holds the parser's token number `position`. */
  leafAt(position: number): number | undefined {
    const node = lastAtOrBefore(this.tree.from, position);
    return node >= 0 && this.tree.to[node] > position ? node : undefined;
  }

  private keyOf(node: number): string {
    return `${this.depths[node]} ${this.legend.symbols[this.tree.symbol[node]].name}`;
  }
}
