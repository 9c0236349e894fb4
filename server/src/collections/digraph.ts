import type { BitMatrix } from './bit-matrix';
import { componentsOf } from './components';
import type { Groups } from './groups';

/**
 * Makes each row of `sets` the union of the rows that `edges` reach from it: DeRemer and Pennello's digraph
 * algorithm. One pass is enough, since each strongly connected component comes after those that it leads to.
 */
export function closeOverEdges(sets: BitMatrix, edges: Groups): void {
  const { count, members } = componentsOf(edges);
  for (let component = 0; component < count; component++) {
    const from = members.starts[component];
    const to = members.starts[component + 1];
    const first = members.values[from];
    // On a cycle every member is the target of an edge, so its own row is added too.
    for (let at = from; at < to; at++) {
      const node = members.values[at];
      for (let edge = edges.starts[node]; edge < edges.starts[node + 1]; edge++)
        sets.unite(first, sets, edges.values[edge]);
    }
    for (let at = from + 1; at < to; at++) sets.unite(members.values[at], sets, first);
  }
}
