import type { Arena } from './arena';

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
  nodes: Int32Array;
  readonly starts = [0];
  /** Where those of the next state go. */
  end = 0;
  /** For each node, the number of the last set that was marked with it. */
  readonly marks: Int32Array;

  constructor(
    nodeCount: number,
    readonly arena: Arena,
  ) {
    this.nodes = arena.take(4 * nodeCount);
    this.marks = arena.take(nodeCount);
  }

  /** Makes room for any one state. */
  makeRoom(): void {
    this.nodes = this.arena.grown(this.nodes, 2 * this.nodes.length);
  }

  countMarked(state: number, mark: number): number {
    const { nodes, marks } = this;
    let count = 0;
    for (let at = this.starts[state], end = this.starts[state + 1]; at < end; at++)
      if (marks[nodes[at]] === mark) count++;
    return count;
  }
}

/** A slot holds a set's hash, its size, the first state that has it, and its number. Size 0 marks a free slot. */
const SLOT = 4;
const FIRST_SLOTS = 128;

/** Numbers sets of one kind of node. Each is all of that kind in some state, and so needs no room of its own. */
export class NodeSets {
  private slots: Int32Array;
  private count = 0;

  constructor(private readonly store: StateNodes) {
    this.slots = store.arena.take(FIRST_SLOTS * SLOT);
  }

  /** The number of the `size` nodes that have `mark`. If they are a new set, `state` holds them, and they get `fresh`. */
  intern(hash: number, size: number, mark: number, state: number, fresh: number): number {
    const { slots } = this;
    const last = slots.length - 1;
    let at = ((hash >> 4) * SLOT) & last;
    for (; slots[at + 1] !== 0; at = (at + SLOT) & last)
      if (
        slots[at] === hash &&
        slots[at + 1] === size &&
        this.store.countMarked(slots[at + 2], mark) === size
      )
        return slots[at + 3];
    slots[at] = hash;
    slots[at + 1] = size;
    slots[at + 2] = state;
    slots[at + 3] = fresh;
    if (2 * SLOT * ++this.count > slots.length) this.grow();
    return fresh;
  }

  private grow(): void {
    const old = this.slots;
    const slots = (this.slots = this.store.arena.take(4 * old.length));
    const last = slots.length - 1;
    for (let from = 0; from < old.length; from += SLOT) {
      if (old[from + 1] === 0) continue;
      let at = ((old[from] >> 4) * SLOT) & last;
      while (slots[at + 1] !== 0) at = (at + SLOT) & last;
      for (let field = 0; field < SLOT; field++) slots[at + field] = old[from + field];
    }
  }
}
