import type { Grammar, ProductionId } from '../../grammar/grammar';
import type { FlatTree } from '../../grammar/run/tree';
import type { Reading, ReadingNode } from './report';

/** A longer input's tree fits in no panel. */
const MAX_WORDS = 120;

/**
 * A tree over an input's words, without its empty nodes and with one node for each chain. A node stands out if
 * the other tree has none over its words, or if it is by the `edited` production, which is then never left out.
 */
export function readingOf(
  { symbols }: Grammar,
  [tree, other]: readonly [FlatTree, FlatTree | undefined],
  words: readonly string[],
  edited: ProductionId | undefined,
): Reading {
  if (words.length > MAX_WORDS) return { nodes: [], note: 'Accepted. The tree is too large to draw.' };
  const { symbol, production, parent, after, from, to } = tree;
  const others = new Set(Array.from(other?.from ?? [], (start, node) => `${start} ${other?.to[node]}`));
  const nodes: ReadingNode[] = [];
  /** By node: its place in `nodes`, or that of the nearest drawn node above it. */
  const places: number[] = [];
  for (let node = 0; node < symbol.length; node++) {
    const above = parent[node] < 0 ? -1 : places[parent[node]];
    const width = to[node] - from[node];
    const isWord = production[node] < 0 && width > 0;
    let isChain = false;
    for (let child = node + 1; child < after[node]; child = after[child])
      isChain ||= to[child] - from[child] === width;
    const isEdited = !other && production[node] === edited;
    const isRoot = parent[node] < 0 && node === 0 && words.length < 2;
    const isDrawn = isWord || isEdited || isRoot || (width > 0 && !isChain);
    const standsOut = isEdited || (other !== undefined && !others.has(`${from[node]} ${to[node]}`));
    const label = isWord ? words[from[node]] : symbols[symbol[node]].name;
    places.push(isDrawn ? nodes.push({ label, parent: above, isWord, standsOut }) - 1 : above);
  }
  return { nodes };
}
