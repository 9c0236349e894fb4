import { CHOICE, type Derivation } from '../../grammar/explain/derivation';
import type { Grammar } from '../../grammar/grammar';
import { DOT } from '../../grammar/spelling';

/** Wider brackets would wrap in a hover. */
const WIDEST = 88;
const EMPTY = 'ε';

/** An inner node, over the columns from `first` to `last`. Each leaf and each empty production is a column. */
interface Bracket {
  readonly label: string;
  readonly first: number;
  readonly last: number;
  /** 0 right under the leaves. */
  readonly row: number;
  /** The same for a node that both trees have. */
  readonly identity: string;
  readonly node: Derivation;
}

interface Layout {
  readonly columns: string[];
  readonly brackets: Bracket[];
}

/**
 * Draws two derivations, each as its leaves with a bracket under every production, or as an outline when
 * that is too wide. What the other tree lacks is marked with double lines.
 */
export function drawTrees(grammar: Grammar, pair: readonly [Derivation, Derivation]): [string, string] {
  const trees = pair.map(unshared);
  const layouts = trees.map((tree) => layOut(grammar, tree));
  const differs = layouts.map(({ brackets }, index) => {
    const others = new Set(layouts[1 - index].brackets.map(({ identity }) => identity));
    return new Set(brackets.filter(({ identity }) => !others.has(identity)).map(({ node }) => node));
  });
  const ownWidths = layouts.map(columnWidths);
  // Over the same leaves, the two drawings are easier to compare when their columns line up.
  const isAligned = layouts[0].columns.join(' ') === layouts[1].columns.join(' ');
  const widths = ownWidths.map((own, index) =>
    own.map((width, at) => (isAligned ? Math.max(width, ownWidths[1 - index][at]) : width)),
  );
  const fits = widths.every((own) => own.reduce((sum, width) => sum + width + 1, 0) <= WIDEST);
  const draw = (index: number) =>
    (fits
      ? bracketLines(layouts[index], widths[index], differs[index])
      : outline(grammar, trees[index], differs[index])
    ).join('\n');
  return [draw(0), draw(1)];
}

/** Marks go by a node's identity, and the trees of empty texts share their nodes. */
function unshared(node: Derivation): Derivation {
  return node.children ? { ...node, children: node.children.map(unshared) } : node;
}

export function nodeName(grammar: Grammar, node: Derivation): string {
  return node === CHOICE ? DOT : grammar.symbols[node.symbol].name;
}

function layOut(grammar: Grammar, tree: Derivation): Layout {
  const layout: Layout = { columns: [], brackets: [] };
  let leafCount = 0;
  const visit = (node: Derivation): number => {
    if (!node.children) {
      layout.columns.push(nodeName(grammar, node));
      if (node !== CHOICE) leafCount++;
      return -1;
    }
    const first = layout.columns.length;
    const firstLeaf = leafCount;
    if (node.children.every((child) => child === CHOICE)) layout.columns.push(EMPTY);
    const row = Math.max(-1, ...node.children.map(visit)) + 1;
    const last = layout.columns.length - (layout.columns.at(-1) === DOT ? 2 : 1);
    const start = layout.columns[first] === DOT ? first + 1 : first;
    layout.brackets.push({
      label: nodeName(grammar, node),
      first: start,
      last,
      row,
      identity: `${node.production} ${firstLeaf} ${leafCount}`,
      node,
    });
    return row;
  };
  visit(tree);
  return layout;
}

/** Each column is as wide as its leaf, and wider where a bracket over it needs room for its label. */
function columnWidths({ columns, brackets }: Layout): number[] {
  const widths = columns.map((text) => text.length);
  for (const { label, first, last } of brackets) {
    widths[last] += Math.max(0, label.length + 2 - spanWidth(widths, first, last));
  }
  return widths;
}

function spanWidth(widths: readonly number[], first: number, last: number): number {
  return widths.slice(first, last + 1).reduce((sum, width) => sum + width + 1, -1);
}

function bracketLines(
  { columns, brackets }: Layout,
  widths: readonly number[],
  differs: ReadonlySet<Derivation>,
): string[] {
  const rows: string[] = [];
  for (const { label, first, last, row, node } of brackets) {
    const [left, line, right] = differs.has(node) ? '╚═╝' : '└─┘';
    const room = spanWidth(widths, first, last) - 2;
    const text = room >= label.length + 2 ? ` ${label} ` : label;
    const before = (rows[row] ?? '').padEnd(spanWidth(widths, 0, first - 1) + 1);
    rows[row] = before + left + centred(text, room, line) + right;
  }
  return [
    columns
      .map((text, at) => centred(text, widths[at], ' '))
      .join(' ')
      .trimEnd(),
    ...rows,
  ];
}

function centred(text: string, width: number, filler: string): string {
  return (filler.repeat((width - text.length) >> 1) + text).padEnd(width, filler);
}

/** One production a line, under the production that holds it. */
function outline(grammar: Grammar, node: Derivation, differs: ReadonlySet<Derivation>, depth = 0): string[] {
  if (!node.children) return [];
  const parts = node.children.map((child) => nodeName(grammar, child));
  if (node.children.every((child) => child === CHOICE)) parts.unshift(EMPTY);
  const line = `${'  '.repeat(depth)}${nodeName(grammar, node)} ${differs.has(node) ? '⇒' : '→'} ${parts.join(' ')}`;
  return [line, ...node.children.flatMap((child) => outline(grammar, child, differs, depth + 1))];
}
