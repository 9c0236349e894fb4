/** An index into a list that the picture's maker keeps. It says what a click does. */
export type LinkId = number;

/** `partial` means that some of a node's edges are not drawn. */
export type Mark = 'accepting' | 'conflict' | 'focus' | 'partial' | 'faint' | 'dashed';

export interface Label {
  readonly text: string;
  readonly marks?: readonly Mark[];
  readonly link?: LinkId;
}

/** What nodes and edges have in common. */
export interface GraphPart {
  readonly lines: readonly Label[];
  readonly marks?: readonly Mark[];
  readonly tooltip?: string;
}

export interface GraphNode extends GraphPart {
  /** The key stays the same when the picture grows. Never a user's text. */
  readonly key: string;
  /** A `table` has its first line as a heading, and the others flush left. */
  readonly shape: 'point' | 'round' | 'box' | 'table';
  readonly link?: LinkId;
}

export interface GraphEdge extends GraphPart {
  readonly from: string;
  readonly to: string;
}

/** What to draw, without positions. Its texts are raw: each format escapes them. */
export interface Graph {
  readonly direction: 'right' | 'down';
  readonly nodes: readonly GraphNode[];
  readonly edges: readonly GraphEdge[];
}

export interface Caption {
  readonly title: string;
  /** Sentences that say what was left out. */
  readonly notes: readonly string[];
}

/** The most characters of one line that any format shows. */
export const MAX_LINE_LENGTH = 72;

export function marksIf(conditions: Partial<Record<Mark, boolean>>): Mark[] {
  return (Object.keys(conditions) as Mark[]).filter((mark) => conditions[mark]);
}

/** A point with an arrow to the node. */
export function entryTo(key: string, text?: string): Pick<Graph, 'nodes' | 'edges'> {
  const from = `to-${key}`;
  return {
    nodes: [{ key: from, shape: 'point', lines: [] }],
    edges: [{ from, to: key, lines: text ? [{ text, marks: ['faint'] }] : [] }],
  };
}
