import type { Task } from '../../text/task';
import type { Grammar, ProductionId } from '../grammar';
import { NONE, type Forest, type ForestNode, type PackedNode, type PackedNodesOf } from './forest';
import { isTimeToPause } from './pace';

/** A symbol whose text has derivations that nothing chooses between. */
export interface Ambiguity {
  readonly node: ForestNode;
  readonly productions: readonly ProductionId[];
}

export interface Disambiguation {
  /** The packed nodes, without the derivations that lost. */
  readonly packedNodesOf: PackedNodesOf;
  readonly ambiguity?: Ambiguity;
}

/**
 * Bison's choice between derivations: the highest `%dprec` wins if all have one, and equals are all kept if
 * they name one `%merge`. What lies only inside a derivation that lost is never looked at.
 */
export function* disambiguate(
  { productions }: Grammar,
  forest: Forest,
  root: ForestNode,
): Task<Disambiguation> {
  const rank = ({ production }: PackedNode) => productions[production].dynamicPrecedence ?? 0;
  const packedNodesOf: PackedNodesOf = (node) => {
    const packedNodes = forest.packedNodesOf(node);
    if (packedNodes.length < 2 || forest.symbols.values[node] === NONE || !packedNodes.every(rank))
      return packedNodes;
    const highest = packedNodes.reduce((max, packed) => Math.max(max, rank(packed)), -Infinity);
    return packedNodes.filter((packed) => rank(packed) === highest);
  };
  const forks = ({ tail }: PackedNode): boolean => {
    let packedNodes = forest.packedNodesOf(tail);
    while (packedNodes.length === 1) packedNodes = forest.packedNodesOf(packedNodes[0].tail);
    return packedNodes.length > 1;
  };
  const isSettled = (packedNodes: readonly PackedNode[]): boolean => {
    if (packedNodes.length === 0 || (packedNodes.length === 1 && !forks(packedNodes[0]))) return true;
    const { merger } = productions[packedNodes[0].production];
    return packedNodes.every(
      (packed) =>
        merger && productions[packed.production].merger === merger && rank(packed) === rank(packedNodes[0]),
    );
  };

  const [OPEN, DONE] = [1, 2];
  const marks = new Uint8Array(forest.symbols.length);
  const pending = [root];
  for (let node, steps = 0; (node = pending.pop()) !== undefined; steps++) {
    if (isTimeToPause(steps)) yield;
    if (node < 0) marks[~node] = DONE;
    if (node < 0 || marks[node] === DONE) continue;
    const packedNodes = packedNodesOf(node);
    const isSymbol = forest.symbols.values[node] !== NONE;
    // Endless derivations cannot be merged. A cycle passes through a symbol, so it is caught there.
    if (isSymbol && (marks[node] === OPEN || !isSettled(packedNodes)))
      return {
        packedNodesOf,
        ambiguity: { node, productions: packedNodes.map(({ production }) => production) },
      };
    marks[node] = OPEN;
    pending.push(~node);
    for (const { head, tail } of packedNodes) {
      pending.push(tail);
      if (head !== NONE) pending.push(head);
    }
  }
  return { packedNodesOf };
}
