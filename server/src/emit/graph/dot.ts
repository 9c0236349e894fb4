import { clipped, visible } from '../../text/visible';
import {
  MAX_LINE_LENGTH,
  type Caption,
  type Graph,
  type GraphNode,
  type GraphPart,
  type Mark,
} from './graph';

const FONT = 'fontname="monospace", fontsize=12';
const COLOURS: Partial<Record<Mark, string>> = { conflict: '#b35900', focus: '#005fb8', faint: '#6e6e6e' };

/** The graph in Graphviz's language, for a reader's own tools. */
export function dotText({ direction, nodes, edges }: Graph, { title, notes }: Caption): string {
  const caption = [title, ...notes].map((line) => `${escaped(clipped(line, 400))}\\l`).join('');
  return [
    'digraph {',
    `  graph [rankdir=${direction === 'right' ? 'LR' : 'TB'}, labelloc=t, labeljust=l, ${FONT}, label="${caption}"];`,
    `  node [${FONT}];`,
    `  edge [${FONT}];`,
    ...nodes.map((node) => `  "${node.key}" [${nodeAttributes(node).join(', ')}];`),
    ...edges.map((edge) => `  "${edge.from}" -> "${edge.to}" [${edgeAttributes(edge).join(', ')}];`),
    '}\n',
  ].join('\n');
}

function nodeAttributes(node: GraphNode): string[] {
  const { shape, marks = [] } = node;
  if (shape === 'point') return ['shape=point'];
  return [
    `shape=${shape === 'round' ? 'ellipse' : 'box'}`,
    ...(marks.includes('accepting') ? ['peripheries=2'] : []),
    ...edgeAttributes(node, shape === 'table' ? '\\l' : '\\n'),
  ];
}

function edgeAttributes({ lines, marks = [] }: GraphPart, lineEnd = '\\n'): string[] {
  const label = lines.map(({ text }) => escaped(clipped(text, MAX_LINE_LENGTH))).join(lineEnd);
  const colour = marks.map((mark) => COLOURS[mark]).find(Boolean);
  return [
    `label="${label}${lineEnd === '\\l' ? lineEnd : ''}"`,
    ...(colour ? [`color="${colour}"`] : []),
    ...(marks.includes('partial') || marks.includes('dashed') ? ['style=dashed'] : []),
  ];
}

/** Even between quotes, Graphviz reads `\N` and the like, and HTML's entities. */
function escaped(text: string): string {
  return visible(text).replace(/["\\]/g, '\\$&').replaceAll('&', '&amp;');
}
