import { clipped } from '../../text/visible';
import {
  MAX_LINE_LENGTH,
  type Graph,
  type GraphEdge,
  type GraphNode,
  type GraphPart,
  type Label,
} from './graph';
import { layOut, type LayoutEngine, type Point, type Route, type Size } from './layout';
import { LINE_HEIGHT, widest } from './measure';
import { element, rectangle, rounded, textAt, type Box, type Scene, type SvgElement } from './scene';

const PADDING = 8;
const HEADING_HEIGHT = 24;
const CIRCLE = 36;
const RING_INSET = 3;

export async function drawGraph(graph: Graph, engine: LayoutEngine): Promise<Scene> {
  const nodes = graph.nodes.map(withVisibleLines);
  const edges = graph.edges.map(withVisibleLines);
  const labelSizes = edges.map(({ lines }) => textSize(lines, 4, lines.length > 0 ? 2 : 0));
  const { width, height, boxes, routes } = await layOut(graph, nodes.map(nodeSize), labelSizes, engine);
  return {
    width,
    height,
    elements: [
      ...edges.flatMap((edge, at) => (routes[at] ? drawEdge(edge, routes[at]) : [])),
      ...nodes.map((node, at) => drawNode(node, boxes[at])),
    ],
    stops: nodes.flatMap(({ key, shape, lines, link, marks }, at) => {
      const label = textsOf(lines).join(', ');
      return shape === 'point' ? [] : { ...boxes[at], key, label, link, isFocus: marks?.includes('focus') };
    }),
  };
}

/** A line that had to be cut is whole in the tooltip. */
function withVisibleLines<Part extends GraphPart>(part: Part): Part {
  const lines = part.lines.map((line) => ({ ...line, text: clipped(line.text, MAX_LINE_LENGTH) }));
  const cut = textsOf(part.lines).filter((text) => text.length > MAX_LINE_LENGTH);
  const tooltip = [...(part.tooltip?.split('\n') ?? []), ...cut].map((line) => clipped(line, 600)).join('\n');
  return { ...part, lines, tooltip };
}

function textsOf(lines: readonly Label[]): string[] {
  return lines.map(({ text }) => text);
}

function textSize(lines: readonly Label[], across: number, down: number): Size {
  return { width: widest(textsOf(lines)) + 2 * across, height: lines.length * LINE_HEIGHT + 2 * down };
}

function nodeSize({ shape, lines }: GraphNode): Size {
  if (shape === 'point') return { width: 6, height: 6 };
  if (shape === 'table') {
    const { width, height } = textSize(lines, PADDING, PADDING / 2);
    return { width, height: height + HEADING_HEIGHT - LINE_HEIGHT };
  }
  const { width, height } = textSize(lines, PADDING + RING_INSET, PADDING);
  const isCircle = shape === 'round' && lines.length === 1 && lines[0].text.length <= 3;
  return isCircle ? { width: CIRCLE, height: CIRCLE } : { width: Math.max(width, height + 1), height };
}

function drawNode(node: GraphNode, box: Box): SvgElement {
  const { key, shape, lines, marks = [], link } = node;
  const { x, y, width, height } = box;
  if (shape === 'point') return rectangle(box, width / 2, 'solid');
  const radius = shape === 'round' ? Math.min(height, CIRCLE) / 2 : 4;
  const parts = [rectangle(box, radius, 'outline')];
  if (marks.includes('accepting')) {
    const size = { width: width - 2 * RING_INSET, height: height - 2 * RING_INSET };
    const inner = { x: x + RING_INSET, y: y + RING_INSET, ...size };
    parts.push(rectangle(inner, radius - RING_INSET, 'ring'));
  }
  if (shape === 'table') {
    const rule = `M${rounded(x)} ${rounded(y + HEADING_HEIGHT)}h${width}`;
    const rowsTop = y + HEADING_HEIGHT + PADDING / 2;
    parts.push(
      drawLine(lines[0], x + PADDING, y + HEADING_HEIGHT / 2, 'heading'),
      element('path', { class: 'wire', opacity: 0.4, d: rule }),
      ...lines.slice(1).map((line, at) => drawLine(line, x + PADDING, rowsTop + (at + 0.5) * LINE_HEIGHT)),
    );
  } else parts.push(...centredLines(lines, [x + width / 2, y + height / 2]));
  const attributes = { class: ['node', ...marks].join(' '), 'data-key': key, 'data-link': link };
  return element('g', attributes, ...tooltipOf(node), ...parts);
}

function drawEdge(edge: GraphEdge, { curve, tip, labelCentre }: Route): SvgElement {
  const [start, ...rest] = curve.map(pointText);
  const [x, y] = curve[curve.length - 1];
  const [sideX, sideY] = [(tip[1] - y) * 0.42, (x - tip[0]) * 0.42];
  const head: Point[] = [tip, [x + sideX, y + sideY], [x - sideX, y - sideY]];
  return element(
    'g',
    { class: ['edge', ...(edge.marks ?? [])].join(' '), 'data-from': edge.from, 'data-to': edge.to },
    ...tooltipOf(edge),
    element('path', { class: 'wire', d: `M${start}C${rest.join(' ')}` }),
    element('path', { class: 'solid', d: `M${head.map(pointText).join(' ')}z` }),
    ...(labelCentre ? centredLines(edge.lines, labelCentre) : []),
  );
}

function centredLines(lines: readonly Label[], [x, y]: Point): SvgElement[] {
  return lines.map((line, at) =>
    drawLine(line, x, y + (at - (lines.length - 1) / 2) * LINE_HEIGHT, 'middle'),
  );
}

function drawLine({ text, marks = [], link }: Label, x: number, y: number, ...classes: string[]): SvgElement {
  return textAt(x, y, text, [...classes, ...marks].join(' ') || undefined, link);
}

function tooltipOf({ tooltip }: GraphPart): SvgElement[] {
  return tooltip ? [element('title', {}, tooltip)] : [];
}

function pointText(point: Point): string {
  return point.map(rounded).join(' ');
}
