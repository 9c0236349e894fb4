import { IntList } from '../../collections/int-list';
import { LimitExceeded } from '../../text/limits';
import type { Task } from '../../text/task';
import type { ProductionId, SymbolId } from '../grammar';
import { isTimeToPause } from './pace';
import { flatten, LEAF, type FlatTree } from './tree';

/**
 * A symbol over a stretch of tokens, or a tail: the symbols from some point of a production to its
 * end. Tails keep the forest cubic however long a production is.
 */
export type ForestNode = number;

export const NONE = -1;

/** One way to derive a node, as in a shared packed parse forest. A symbol has a production and its whole `tail`; a tail has a `head` and the rest. */
export interface PackedNode {
  readonly production: ProductionId;
  readonly head: ForestNode;
  readonly tail: ForestNode;
}

/** The packed nodes that count. Those of a token, and of an empty tail, are none. */
export type PackedNodesOf = (node: ForestNode) => readonly PackedNode[];

/** Counts stop growing here. */
export function maxTreeCount(): bigint {
  return 10n ** 300n;
}

/** All trees of a text, with what they have in common stored once. */
export class Forest {
  readonly symbols = new IntList();
  readonly froms = new IntList();
  readonly tos = new IntList();
  private readonly lastPacked = new IntList();
  /** Four numbers each: production, head, tail, and the node's packed node before it. */
  private readonly packedNodes = new IntList();

  constructor(private readonly maxNodes: number) {}

  addNode(symbol: SymbolId, from: number, to: number): ForestNode {
    this.symbols.push(symbol);
    this.froms.push(from);
    this.tos.push(to);
    this.lastPacked.push(NONE);
    return this.symbols.length - 1;
  }

  /** A node's first packed node holds only older nodes, so following first packed nodes always ends. */
  addPackedNode(node: ForestNode, production: ProductionId, head: ForestNode, tail: ForestNode): void {
    const { packedNodes, lastPacked } = this;
    const at = packedNodes.length;
    if (at > this.maxNodes * 4) throw new LimitExceeded('parseNodes', this.maxNodes);
    packedNodes.push(production);
    packedNodes.push(head);
    packedNodes.push(tail);
    packedNodes.push(lastPacked.values[node]);
    lastPacked.values[node] = at;
  }

  /** Returns a function that drops all that is added from now on. */
  mark(): () => void {
    return truncation([this.symbols, this.froms, this.tos, this.lastPacked, this.packedNodes]);
  }

  readonly packedNodesOf: PackedNodesOf = (node) => {
    const { values } = this.packedNodes;
    const found: PackedNode[] = [];
    for (let at = this.lastPacked.values[node]; at !== NONE; at = values[at + 3])
      found.push({ production: values[at], head: values[at + 1], tail: values[at + 2] });
    return found.reverse();
  };

  /** Every node is derivable, so a cycle that can be reached makes the count infinite. */
  *count(root: ForestNode, packedNodesOf = this.packedNodesOf): Task<bigint | 'infinity'> {
    const max = maxTreeCount();
    const counts = new Array<bigint | undefined>(this.symbols.length).fill(undefined);
    const isOpen = new Uint8Array(this.symbols.length);
    const countOf = (node: ForestNode) => (node === NONE ? 1n : (counts[node] ?? 0n));
    // A node comes up twice: to queue its parts, and as ~node to add them up.
    const pending = [root];
    for (let node, steps = 0; (node = pending.pop()) !== undefined; steps++) {
      if (isTimeToPause(steps)) yield;
      if (node < 0) {
        const packedNodes = packedNodesOf(~node);
        const sum = packedNodes.reduce((total, { head, tail }) => total + countOf(head) * countOf(tail), 0n);
        counts[~node] = packedNodes.length === 0 ? 1n : sum < max ? sum : max;
      } else if (counts[node] === undefined) {
        if (isOpen[node]) return 'infinity';
        isOpen[node] = 1;
        pending.push(~node);
        for (const { head, tail } of packedNodesOf(node)) {
          if (head !== NONE) pending.push(head);
          pending.push(tail);
        }
      }
    }
    return countOf(root);
  }

  /**
   * Up to `max` distinct trees, those that leave the first packed nodes least often first. A tree is named by
   * the packed node that it takes at each fork, in the order in which a walk meets them.
   */
  *listTrees(
    roots: readonly ForestNode[],
    max: number,
    packedNodesOf = this.packedNodesOf,
  ): Task<FlatTree[]> {
    const trees: FlatTree[] = [];
    const queue = [{ picks: new Map<number, number>(), firstFreeFork: 0 }];
    for (const { picks, firstFreeFork } of queue) {
      let fork = 0;
      const pick = (node: ForestNode): PackedNode | undefined => {
        const packedNodes = packedNodesOf(node);
        if (packedNodes.length < 2) return packedNodes[0];
        const choices = fork < firstFreeFork ? 1 : packedNodes.length;
        for (let other = 1; other < choices && queue.length < max; other++)
          queue.push({ picks: new Map(picks).set(fork, other), firstFreeFork: fork + 1 });
        return packedNodes[picks.get(fork++) ?? 0];
      };
      trees.push(
        yield* flatten(roots, this.maxNodes, (node, pending) => {
          const packed = pick(node);
          const children: ForestNode[] = [];
          for (let rest = packed && pick(packed.tail); rest; rest = pick(rest.tail)) children.push(rest.head);
          for (const child of children.reverse()) pending.push(child);
          const [from, to] = [this.froms.values[node], this.tos.values[node]];
          return { symbol: this.symbols.values[node], production: packed?.production ?? LEAF, from, to };
        }),
      );
    }
    return trees;
  }
}

/** Returns a function that cuts the lists back to their present lengths. */
export function truncation(lists: readonly IntList[]): () => void {
  const lengths = lists.map(({ length }) => length);
  return () => lists.forEach((list, index) => (list.length = lengths[index]));
}
