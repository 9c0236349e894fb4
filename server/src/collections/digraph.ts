import type { BitMatrix } from './bit-matrix';
import type { Groups } from './groups';

const FINISHED = 0x7fffffff;

/**
 * Makes each row of `sets` the union of the rows that `edges` reach from it, in one pass: DeRemer and
 * Pennello's digraph algorithm. Rows of one strongly connected component end equal. It keeps its own
 * stack, since a chain of rules can be longer than the call stack is deep.
 */
export function closeOverEdges(sets: BitMatrix, edges: Groups): void {
  const { starts, values: targets } = edges;
  const count = sets.rows;
  const lowestDepth = new Int32Array(count);
  const nextEdge = starts.slice(0, count);
  const open = new Int32Array(count);
  const path = new Int32Array(count);
  let openCount = 0;
  for (let root = 0; root < count; root++) {
    if (lowestDepth[root] !== 0) continue;
    let top = 0;
    path[0] = open[openCount++] = root;
    lowestDepth[root] = openCount;
    while (top >= 0) {
      const node = path[top];
      if (nextEdge[node] < starts[node + 1]) {
        const target = targets[nextEdge[node]];
        if (lowestDepth[target] === 0) {
          // The edge is taken again once the target is done.
          path[++top] = open[openCount++] = target;
          lowestDepth[target] = openCount;
          continue;
        }
        if (lowestDepth[target] < lowestDepth[node]) lowestDepth[node] = lowestDepth[target];
        sets.unite(node, sets, target);
        nextEdge[node]++;
        continue;
      }
      top--;
      if (open[lowestDepth[node] - 1] !== node) continue;
      for (let member = -1; member !== node;) {
        member = open[--openCount];
        lowestDepth[member] = FINISHED;
        if (member !== node) sets.unite(member, sets, node);
      }
    }
  }
}
