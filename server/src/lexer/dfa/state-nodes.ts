import { IntList } from '../../collections/int-list';

/** Keeps a sum of hashes a small integer. */
export const HASH_MASK = 0x3fffffff;

/** A set's hash is the sum of those of its nodes, so sets need no order. */
export function hashOfNode(node: number): number {
  const mixed = Math.imul(node + 1, 0x9e3779b1);
  return (mixed ^ (mixed >>> 15)) & HASH_MASK;
}

/** The NFA nodes of each DFA state. */
export class StateNodes {
  /** Those of state `n` run from `starts[n]` to `starts[n + 1]`, in any order. */
  readonly nodes: IntList;
  readonly starts = [0];
  /** For each node, the number of the last set that was marked with it. */
  readonly marks: Int32Array;

  constructor(nodeCount: number) {
    this.nodes = new IntList(4 * nodeCount);
    this.marks = new Int32Array(nodeCount);
  }

  countMarked(state: number, mark: number): number {
    const { marks } = this;
    const nodes = this.nodes.values;
    let count = 0;
    for (let at = this.starts[state], end = this.starts[state + 1]; at < end; at++)
      if (marks[nodes[at]] === mark) count++;
    return count;
  }
}

/** Numbers sets of one kind of node. Each is all of that kind in some state, and so needs no room of its own. */
export class NodeSets {
  /** For each set, the first state that has it. */
  readonly states: number[] = [];
  private readonly sizes: number[] = [];
  private readonly byHash = new Map<number, number>();

  constructor(private readonly store: StateNodes) {}

  /** Gives a number to a set that equals no other. */
  add(state: number, size = 0): number {
    this.sizes.push(size);
    return this.states.push(state) - 1;
  }

  /** The number of the `size` nodes that have `mark`. If they are a new set, it is `state` that holds them. */
  intern(hash: number, size: number, mark: number, state: number): number {
    for (let known; (known = this.byHash.get(hash)) !== undefined; hash++)
      if (this.sizes[known] === size && this.store.countMarked(this.states[known], mark) === size) return known;
    this.byHash.set(hash, this.sizes.length);
    return this.add(state, size);
  }
}
