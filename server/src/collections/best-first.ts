import { MinHeap } from './min-heap';

export interface Visit<Node> {
  readonly node: Node;
  readonly cost: number;
  readonly previous: Visit<Node> | undefined;
}

/** The open list of Dijkstra's algorithm or A*. Each key is taken at most once, by its cheapest known way. */
export class BestFirst<Node> {
  private readonly heap = new MinHeap();
  private readonly visits: Visit<Node>[] = [];
  private readonly keys: (string | number)[] = [];
  private readonly cheapest = new Map<string | number, number>();

  /** `step` is the cost from `previous`, and `estimate` a guess at the cost still to come. */
  add(key: string | number, node: Node, previous: Visit<Node> | undefined, step: number, estimate = 0): void {
    const cost = (previous?.cost ?? 0) + step;
    if (cost >= (this.cheapest.get(key) ?? Infinity)) return;
    this.cheapest.set(key, cost);
    this.keys.push(key);
    this.heap.push(this.visits.push({ node, cost, previous }) - 1, cost + estimate);
  }

  take(): Visit<Node> | undefined {
    for (let index; (index = this.heap.pop()) !== undefined;) {
      if (this.visits[index].cost !== this.cheapest.get(this.keys[index])) continue;
      this.cheapest.set(this.keys[index], -1);
      return this.visits[index];
    }
    return undefined;
  }
}

/** The nodes from the start of the search to this one. */
export function pathTo<Node>(visit: Visit<Node>): Node[] {
  const path: Node[] = [];
  for (let at: Visit<Node> | undefined = visit; at; at = at.previous) path.push(at.node);
  return path.reverse();
}
