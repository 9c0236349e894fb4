import { DEAD } from './dfa';

/** The target of a group that has not been followed yet. */
export const UNKNOWN = -2;

/**
 * The classes of characters, grouped by the nodes of one state that read them. Groups form a tree: a group is its
 * parent and one more node. Group 0 has no node.
 */
export class ClassGroups {
  readonly groupOfClass: number[];
  /** For each group, the state that it leads to. */
  readonly targets = [DEAD];
  private readonly parents = [0];
  private readonly nodes = [0];
  private readonly newestChildren = [0];
  private count = 1;

  constructor(classCount: number) {
    this.groupOfClass = new Array<number>(classCount);
  }

  clear(): void {
    this.groupOfClass.fill(0);
    this.newestChildren[0] = 0;
    this.count = 1;
  }

  /** Splits the groups by the classes that a node reads. Returns for how many groups it had to make room. */
  add(node: number, classes: readonly number[]): number {
    const { groupOfClass, parents, nodes, newestChildren, targets, count: firstNew } = this;
    const room = nodes.length;
    let count = firstNew;
    for (let index = 0; index < classes.length; index++) {
      const parent = groupOfClass[classes[index]];
      if (newestChildren[parent] < firstNew) {
        parents[count] = parent;
        nodes[count] = node;
        newestChildren[count] = 0;
        targets[count] = UNKNOWN;
        newestChildren[parent] = count++;
      }
      groupOfClass[classes[index]] = newestChildren[parent];
    }
    this.count = count;
    return nodes.length - room;
  }

  /** Adds to `pending` where each of a group's nodes goes. */
  follow(group: number, next: Int32Array, pending: number[]): void {
    for (; group !== 0; group = this.parents[group]) pending.push(next[this.nodes[group]]);
  }
}
