import type { Graph, GraphEdge, GraphNode } from '../graph/graph';
import type { Railroad, Track } from './track';

/** For Graphviz, which draws no rails: the paths from a rule's name to its end are the ways through it. */
export function railroadGraph(railroads: readonly Railroad[]): Graph {
  const nodes: GraphNode[] = [];
  const edges: GraphEdge[] = [];
  const linesOf = (text?: string) => (text === undefined ? [] : [{ text }]);
  const join = (from: string, to: string, text?: string) => edges.push({ from, to, lines: linesOf(text) });

  function add(shape: GraphNode['shape'], after: readonly string[], text?: string): string {
    const key = `n${nodes.length}`;
    nodes.push({ key, shape, lines: linesOf(text), marks: after.length === 0 ? ['focus'] : [] });
    for (const from of after) join(from, key);
    return key;
  }

  /** Returns the node at which the track is left. */
  function lay(track: Track, from: string): string {
    switch (track.kind) {
      case 'sequence':
        return track.parts.reduce((last, part) => lay(part, last), from);
      case 'choice':
        return add(
          'point',
          track.parts.map((part) => lay(part, from)),
        );
      case 'loop': {
        const start = add('point', [from]);
        const end = lay(track.body, start);
        join(lay(track.back, end), start, track.count);
        return end;
      }
      default:
        return add(track.kind === 'terminal' ? 'round' : 'box', [from], track.text);
    }
  }

  for (const { name, track } of railroads) add('point', [lay(track, add('box', [], `${name}:`))]);
  return { direction: 'right', nodes, edges };
}
