import type { SampleTree } from '../../analysis/parse/sample-tree';
import { append } from '../../collections/append';
import { END_OF_INPUT, type Grammar } from '../../grammar/grammar';
import { LEAF } from '../../grammar/run/tree';
import { colourOf } from './colours';
import { glimpse, looseGlimpse } from './glimpse';
import type { TokenList } from './token-list';
import type { Drawing, DrawnNode, NodeView } from './views';

const MAX_DRAWN = 120;
const MAX_CAPTION_LENGTH = 14;

export interface DrawingPlan {
  readonly roots: readonly number[];
  /** Whether to draw the node's children, while there is room. */
  opens(node: number): boolean;
  standsOut(node: number): boolean;
}

/** Describes the nodes of any tree over one sample. */
export class NodeViews {
  constructor(
    readonly grammar: Grammar,
    private readonly text: string,
    private readonly tokens: TokenList,
  ) {}

  /** The token that a leaf is. What recovery made up is none. */
  tokenOf(tree: SampleTree, node: number): number | undefined {
    const isToken = tree.production[node] === LEAF && (tree.symbol[node] < 0 || !this.isError(tree, node));
    return isToken && tree.to[node] > tree.from[node] ? this.tokens.atPosition(tree.from[node]) : undefined;
  }

  view(tree: SampleTree, node: number, longest?: number): NodeView {
    const span = { start: tree.start[node], end: tree.end[node] };
    const symbol = this.grammar.symbols[tree.symbol[node]]?.name ?? 'invalid';
    const production = tree.production[node];
    if (production !== LEAF) {
      const text = tree.after[node] > node + 1 ? looseGlimpse(this.text, span, longest) : 'ε';
      return { ...span, symbol, text, isError: false, rule: { side: 'grammar', index: production } };
    }
    const token = this.tokenOf(tree, node);
    const isInserted =
      tree.from[node] === tree.to[node] && tree.symbol[node] > END_OF_INPUT && !this.isError(tree, node);
    return {
      ...span,
      symbol,
      text: isInserted ? '(missing)' : glimpse(this.text, span, longest),
      colour: token === undefined ? colourOf(symbol) : this.tokens.painted(token).colour,
      isError: isInserted || this.isError(tree, node),
      rule: token === undefined ? undefined : this.tokens.ruleRef(token),
    };
  }

  /** Level by level, so that a tree too large to draw keeps its top. */
  draw(tree: SampleTree, { roots, opens, standsOut }: DrawingPlan, max = MAX_DRAWN): Drawing {
    const nodes = [...roots];
    const opened = new Set<number>();
    for (const node of nodes) {
      const children = childrenOf(tree, node);
      if (!opens(node) || nodes.length + children.length > max) continue;
      append(nodes, children);
      opened.add(node);
    }
    const places = new Map(nodes.sort((a, b) => a - b).map((node, place) => [node, place]));
    return nodes.map((node): DrawnNode => ({
      ...this.view(tree, node, MAX_CAPTION_LENGTH),
      parent: places.get(tree.parent[node]) ?? -1,
      isCut: !opened.has(node) && tree.after[node] > node + 1,
      standsOut: standsOut(node),
    }));
  }

  private isError({ symbol }: SampleTree, node: number): boolean {
    const { symbols, terminalCount } = this.grammar;
    return symbol[node] < 0 || symbol[node] >= terminalCount || symbols[symbol[node]].role === 'error';
  }
}

/** The children of -1 are the roots. */
export function childrenOf({ after }: SampleTree, node: number): number[] {
  const children: number[] = [];
  for (let child = node + 1; child < (after[node] ?? after.length); child = after[child])
    children.push(child);
  return children;
}
