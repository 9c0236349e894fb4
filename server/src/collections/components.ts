import { groupIndices, type Groups } from './groups';

/** Strongly connected components. Every edge leads to its own component or a lower one. */
export interface Components {
  readonly count: number;
  readonly componentOf: Int32Array;
  readonly members: Groups;
  /** By component: some edge stays inside it. */
  readonly isCyclic: Uint8Array;
}

/** Tarjan's algorithm, without recursion. `edges` holds each node's successors. */
export function componentsOf({ starts, values }: Groups): Components {
  const size = starts.length - 1;
  const componentOf = new Int32Array(size).fill(-1);
  const order = new Int32Array(size);
  const lowest = new Int32Array(size);
  const nextEdge = starts.slice(0, size);
  const isCyclic = new Uint8Array(size);
  const open: number[] = [];
  let count = 0;
  for (let root = 0, visited = 0; root < size; root++) {
    for (const path = order[root] ? [] : [root]; path.length > 0;) {
      const node = path[path.length - 1];
      if (!order[node]) {
        order[node] = lowest[node] = ++visited;
        open.push(node);
      }
      if (nextEdge[node] < starts[node + 1]) {
        const target = values[nextEdge[node]];
        if (!order[target]) {
          path.push(target);
          continue;
        }
        if (componentOf[target] < 0) lowest[node] = Math.min(lowest[node], lowest[target]);
        nextEdge[node]++;
        continue;
      }
      path.pop();
      if (lowest[node] < order[node]) continue;
      while (componentOf[node] < 0) componentOf[open.pop() ?? node] = count;
      for (let edge = starts[node]; edge < starts[node + 1]; edge++)
        if (componentOf[values[edge]] === count) isCyclic[count] = 1;
      count++;
    }
  }
  return { count, componentOf, members: groupIndices(count, componentOf), isCyclic };
}
