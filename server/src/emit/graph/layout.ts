import type { Graph } from './graph';
import type { Box } from './scene';

/** Runs Graphviz's `dot` on a text, and gives its `json0` output. */
export type LayoutEngine = (dot: string) => Promise<string>;

export type Size = Pick<Box, 'width' | 'height'>;
export type Point = readonly [x: number, y: number];

export interface Route {
  /** A start, then three points for each Bézier curve. */
  readonly curve: readonly Point[];
  readonly tip: Point;
  readonly labelCentre?: Point;
}

export interface Layout extends Size {
  readonly boxes: readonly Box[];
  /** Graphviz may fail to route an edge. */
  readonly routes: readonly (Route | undefined)[];
}

interface Output {
  readonly bb: string;
  readonly objects?: readonly { readonly name: string; readonly pos: string }[];
  readonly edges?: readonly { readonly id: string; readonly pos?: string; readonly lp?: string }[];
}

const POINTS_PER_INCH = 72;

/** Graphviz gets only numbers and sizes, so no text of a user passes through it. */
export async function layOut(
  graph: Graph,
  nodeSizes: readonly Size[],
  labelSizes: readonly Size[],
  engine: LayoutEngine,
): Promise<Layout> {
  const output = JSON.parse(await engine(skeleton(graph, nodeSizes, labelSizes))) as Output;
  const [left, bottom, right, top] = output.bb.split(',').map(Number);
  const pointOf = (text: string): Point => {
    const [x, y] = text.split(',').slice(-2).map(Number);
    return [x - left, top - y];
  };
  const boxes: Box[] = [];
  for (const { name, pos } of output.objects ?? []) {
    const [x, y] = pointOf(pos);
    const { width, height } = nodeSizes[Number(name)];
    boxes[Number(name)] = { x: x - width / 2, y: y - height / 2, width, height };
  }
  const routes: Route[] = [];
  for (const { id, pos, lp } of output.edges ?? []) {
    if (!pos) continue;
    const [tip, ...curve] = pos.split(' ').map(pointOf);
    routes[Number(id)] = { tip, curve, labelCentre: lp === undefined ? undefined : pointOf(lp) };
  }
  return { width: right - left, height: top - bottom, boxes, routes };
}

function skeleton(
  { direction, nodes, edges }: Graph,
  nodeSizes: readonly Size[],
  labelSizes: readonly Size[],
) {
  const numbers = new Map(nodes.map(({ key }, number) => [key, number]));
  const inches = (points: number) => (points / POINTS_PER_INCH).toFixed(3);
  const blank = ({ width, height }: Size) =>
    height > 0
      ? `, label=<<table border="0" cellpadding="0" cellspacing="0" fixedsize="true" width="${width}" height="${height}"><tr><td></td></tr></table>>`
      : '';
  return [
    // The limits on iterations keep a dense graph quick.
    `digraph { rankdir=${direction === 'right' ? 'LR' : 'TB'}; nodesep=0.25; ranksep=0.3; nslimit=4; mclimit=0.5;`,
    'node [fixedsize=true, label=""]; edge [arrowsize=0.7];',
    ...nodeSizes.map(({ width, height }, node) => {
      const shape = width === height && nodes[node].shape !== 'table' ? 'circle' : 'box';
      return `${node} [shape=${shape}, width=${inches(width)}, height=${inches(height)}];`;
    }),
    ...edges.map(
      ({ from, to }, id) => `${numbers.get(from)} -> ${numbers.get(to)} [id=${id}${blank(labelSizes[id])}];`,
    ),
    '}',
  ].join('\n');
}
